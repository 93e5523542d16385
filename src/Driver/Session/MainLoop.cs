using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Iterates;
using ParallelLp.Driver.Methods;

namespace ParallelLp.Driver.Session;

/// <summary>The loop that every interior-point method shares. With no exactness, solves are not refined.</summary>
internal sealed class MainLoop(Stage stage, IMethod method, Termination termination, Exactness? exactness, bool careful)
    : IResumable
{
    private readonly Iterate direction = new(stage.Space);
    private readonly Safeguard safeguard = new(stage, method, careful);
    private PrimalDual step;

    public ulong Fingerprint => stage.Form.Fingerprint;

    /// <summary>However it ends, cancellation included, the goal has been offered the best point seen.</summary>
    public Verdict Run(SolveContext context, Checkpointer checkpointer, double sense)
    {
        try
        {
            if (!checkpointer.TryResume(this))
                method.Start();
            while (true)
            {
                checkpointer.Save(this);
                stage.Residuals.Measure(stage.Point);
                context.Observer.Iterated(Summary(context, sense));
                if (termination.Judge() is var verdict and not Verdict.Continue)
                    return verdict;
                if (context.Iterations >= context.Options.IterationLimit)
                    return Verdict.OutOfIterations;
                if (!TryFindStep())
                    return Verdict.Stalled;

                stage.Point.Advance(direction, step);
                method.Took(step);
                context.Iterations++;
            }
        }
        finally
        {
            termination.OfferBest();
        }
    }

    public void Transfer(Archive archive)
    {
        stage.Point.Transfer(archive);
        stage.Solver.Transfer(archive);
        method.Transfer(archive);
        termination.Transfer(archive);
        safeguard.Transfer(archive);
    }

    private bool TryFindStep()
    {
        stage.Floor.Recentres = careful || termination.IsStuck;
        do
        {
            stage.Newton.Factor(safeguard.Regularisation, exactness?.Goal);
            method.FindDirection(direction);
            step = method.StepAlong(direction);
        }
        while (safeguard.AsksToRepeat(direction, step));
        return safeguard.IsUsable;
    }

    private IterationInfo Summary(SolveContext context, double sense) => new()
    {
        Iteration = context.Iterations,
        PrimalObjective = sense * stage.Form.ProgramObjective(stage.Residuals.PrimalObjective),
        DualObjective = sense * stage.Form.ProgramObjective(stage.Residuals.DualObjective),
        Errors = stage.Residuals.Errors,
        Elapsed = context.Ledger.Elapsed,
        Mu = stage.Residuals.Mu,
        PrimalStep = step.Primal,
        DualStep = step.Dual,
        Correctors = method.Correctors,
    };
}
