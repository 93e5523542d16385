using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Iterates;
using ParallelLp.Driver.Newton;

namespace ParallelLp.Driver.Methods;

/// <summary>What a method works with: the current point, its residuals, its Newton system and ratio test.</summary>
internal sealed class MethodState
{
    public MethodState(Workspace space, ReducedSystem system, IStepSolver solver, Residuals residuals, double tolerance)
    {
        Tolerance = tolerance;
        Space = space;
        System = system;
        Point = new Iterate(space);
        Residuals = residuals;
        Solver = solver;
        Newton = new NewtonEquations(space, system, solver, Point, Residuals);
        RatioTest = new RatioTest(space, Point, Newton);
        Floor = new TargetFloor(residuals, tolerance);
    }

    public Workspace Space { get; }

    public LocalForm Form => Space.Form;

    public ReducedSystem System { get; }

    public IStepSolver Solver { get; }

    public Iterate Point { get; }

    public Residuals Residuals { get; }

    public NewtonEquations Newton { get; }

    public RatioTest RatioTest { get; }

    public TargetFloor Floor { get; }

    public double Tolerance { get; }

    public Embedding Embedding { get; set; } = Embedding.None;
}
