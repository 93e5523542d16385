using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Iterates;
using ParallelLp.Driver.Newton;

namespace ParallelLp.Driver.Methods;

/// <summary>What a method works with: the current point, its residuals, its step equations and its boundary.</summary>
internal sealed class Stage
{
    public Stage(Workspace space, ReducedSystem system, IStepSolver solver, Residuals residuals, double tolerance)
    {
        Tolerance = tolerance;
        Space = space;
        System = system;
        Point = new Iterate(space);
        Residuals = residuals;
        Solver = solver;
        Newton = new NewtonEquations(space, system, solver, Point, Residuals);
        Boundary = new Boundary(space, Point, Newton);
    }

    public Workspace Space { get; }

    public StandardForm Form => Space.Form;

    public ReducedSystem System { get; }

    public IStepSolver Solver { get; }

    public Iterate Point { get; }

    public Residuals Residuals { get; }

    public NewtonEquations Newton { get; }

    public Boundary Boundary { get; }

    public double Tolerance { get; }

    /// <summary>
    /// The least that a method should aim for in the products. Once they are well below the tolerance, or below what the
    /// residuals add to the gap, a smaller μ gains nothing and only makes the equations harder.
    /// </summary>
    public double LeastTarget
    {
        get
        {
            double gap = Math.Max(Knob.Get("TFLOOR", 0.02) * Tolerance, Knob.Get("TGAP", 0.001) * Residuals.Errors.Gap);
            if (Residuals.Errors.Gap * Residuals.ObjectiveUnit < 3 * Residuals.Mu * Form.Pairs)
                gap = Knob.Get("TFLOOR", 0.02) * Tolerance;
            return Math.Min(gap * Residuals.ObjectiveUnit / Math.Max(Form.Pairs, 1), Knob.Get("TCAP", 0.3) * Residuals.Mu);
        }
    }
}
