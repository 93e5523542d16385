using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.Vectors;
using ParallelLp.Ranks.Tracing;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Driver.InteriorPoint;

/// <summary>The loop that every interior-point method shares. It runs on rank 0, and works on scalars.</summary>
internal sealed class MainLoop(DistributedRun run, InteriorRun kind, IRunJudge judge, Offers offers, ulong fingerprint)
    : IResumable
{
    private readonly Termination termination = new(run, judge, offers, homogeneous: kind != InteriorRun.Plain);

    public ulong Fingerprint => fingerprint;

    /// <summary>A point of the standard form to start near. With none, the method takes its own start.</summary>
    public KktVector? Guess { get; init; }

    /// <summary>However it ends, cancellation included, the judge has been offered the best point seen.</summary>
    public Verdict Run(SolveContext context, ICheckpoints checkpoints)
    {
        if (kind != InteriorRun.Plain)
            run.Ask(kind == InteriorRun.Homogeneous ? Request.BeginHomogeneous : Request.BeginWithoutCosts);
        context.Observer.Began(Phase.Iterate);
        Verdict verdict;
        try
        {
            verdict = Iterate(context, checkpoints, judge.Sense);
        }
        catch (OperationCanceledException)
        {
            Conclude(context);
            throw;
        }
        Conclude(context);
        if (verdict is Verdict.Diverged or Verdict.Stalled && !judge.IsSatisfied)
            termination.OfferLast();
        return verdict;
    }

    /// <summary>The order is that of the checkpoint's format.</summary>
    public void Transfer(Archive archive)
    {
        run.Transfer(Request.TransferState, archive);
        termination.Transfer(archive);
        run.Transfer(Request.TransferRegularisation, archive);
    }

    private Verdict Iterate(SolveContext context, ICheckpoints checkpoints, double sense)
    {
        if (!checkpoints.TryResume(this))
            Start();
        run.Ask(Request.Measure);
        while (true)
        {
            checkpoints.Save(this);
            context.Observer.Iterated(Summary(context, sense));
            if (termination.Judge() is var verdict and not Verdict.Continue)
                return verdict;
            if (context.Iterations >= context.Options.IterationLimit)
                return Verdict.OutOfIterations;

            context.Token.ThrowIfCancellationRequested();
            context.Group.Tracer?.BeginIteration(context.Iterations + 1);
            run.Ask(termination.IsStuck ? Request.RecentringStep : Request.Step);
            if (!run.Own.HasMoved)
                return Verdict.Stalled;
            context.Iterations++;
        }
    }

    private void Start()
    {
        if (Guess is { } guess)
            run.StartNear(guess);
        else
            run.Ask(Request.Start);
    }

    private void Conclude(SolveContext context)
    {
        context.Group.Tracer?.BeginIteration(Tracer.NoIteration);
        termination.OfferBest();
    }

    private IterationRecord Summary(SolveContext context, double sense) => new()
    {
        Iteration = context.Iterations,
        PrimalObjective = sense * run.Own.Totals.ProgramObjective(run.Own.Residuals.PrimalObjective),
        DualObjective = sense * run.Own.Totals.ProgramObjective(run.Own.Residuals.DualObjective),
        Errors = run.Own.Residuals.Errors,
        Elapsed = context.Statistics.Elapsed,
        Mu = run.Own.Residuals.Mu,
        PrimalStep = run.Own.Step.AtMost(1).Primal,
        DualStep = run.Own.Step.AtMost(1).Dual,
        Correctors = run.Own.Correctors,
    };
}
