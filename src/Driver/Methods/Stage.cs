using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Iterates;
using ParallelLp.Driver.Newton;

namespace ParallelLp.Driver.Methods;

/// <summary>What a method works with: the current point, its residuals, its step equations and its boundary.</summary>
internal sealed class Stage
{
    private const double ToleranceShare = 0.02;
    private const double GapShare = 0.001;

    /// <summary>μ is always allowed to fall to this share of itself.</summary>
    private const double MostShare = 0.3;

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
    /// The least that a method should aim for in the products. Once they are well below the tolerance, or below what
    /// the residuals add to the gap, a smaller μ gains nothing and only makes the equations harder.
    /// </summary>
    public double LeastTarget
    {
        get
        {
            double products = Residuals.Products, gap = Residuals.Errors.Gap;
            double wanted = Math.Max(ToleranceShare * Tolerance, gap > 3 * products ? GapShare * gap : 0);
            return products > 0 ? Math.Min(wanted / products, MostShare) * Residuals.Mu : 0;
        }
    }
}
