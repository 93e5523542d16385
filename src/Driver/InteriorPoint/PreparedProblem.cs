using System.Runtime.CompilerServices;
using ParallelLp.Core.Models;
using ParallelLp.Core.Threading;
using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Methods;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Driver.InteriorPoint;

/// <summary>
/// A presolved program that is scaled, ordered and spread over the ranks. It outlives the runs that are made on it, and
/// disposing of it frees the factor on every rank.
/// </summary>
internal sealed class PreparedProblem : IDisposable
{
    private readonly SolveContext context;
    private readonly DistributedRun ranks;
    private readonly Unscaler unscaler;
    private readonly ulong fingerprint;

    /// <summary>Only checkpoints need the problem's fingerprint, which takes a pass over A.</summary>
    public PreparedProblem(InteriorPointProblem problem, SolveContext context, bool needsFingerprint)
    {
        this.context = context;
        (ranks, unscaler, fingerprint, IterationWork) = Prepare(problem, context, needsFingerprint);
        ranks.ReturnGarbage();
    }

    /// <summary>The work of a usual iteration.</summary>
    public CountedWork IterationWork { get; }

    /// <summary>
    /// Iterates until the judge is satisfied, or no more can be gained. Runs are made in the order of their kinds.
    /// A plain run may have a <paramref name="guess"/> at the program's solution, and then starts near that.
    /// </summary>
    /// <exception cref="OperationCanceledException">The judge has then been offered the best point seen.</exception>
    public Verdict Run(InteriorRun kind, IJudge judge, ICheckpoints checkpoints, Point? guess = null)
    {
        if (kind != InteriorRun.Plain)
            ranks.Ask(kind == InteriorRun.Homogeneous ? Request.BeginHomogeneous : Request.BeginWithoutCosts);
        var termination = new Termination(ranks, judge, unscaler, homogeneous: kind != InteriorRun.Plain);
        context.Observer.Began(Phase.Iterate);
        var loop = new MainLoop(ranks, termination, fingerprint)
        {
            Guess = guess is null ? null : unscaler.Scale(guess),
        };
        var verdict = loop.Run(context, checkpoints, judge.Sense);
        if (verdict is Verdict.Diverged or Verdict.Stalled && !judge.IsSatisfied)
            termination.OfferLast();
        return verdict;
    }

    public void Dispose() => ranks.Dispose();

    /// <summary>All that is known before the first factorisation, with no solve.</summary>
    public static Analysis Analyse(InteriorPointProblem problem, SolveContext context) =>
        AnalysedProblem.Of(problem, context, fingerprint: false).Analysis;

    /// <summary>What the ranks other than 0 must be able to load while they serve.</summary>
    public static IComputation LoadPart(PeerStream stream, Communicator ranks, ThreadTeam team) =>
        RankMethod.Load(stream, ranks, team);

    /// <summary>
    /// It has a frame of its own so that all that the loop does not need, such as the pattern and the copies of A, is
    /// garbage before the factor takes its memory.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (DistributedRun, Unscaler, ulong Fingerprint, CountedWork) Prepare(
        InteriorPointProblem problem, SolveContext context, bool fingerprint)
    {
        var analysed = AnalysedProblem.Of(problem, context, fingerprint);
        var (form, symbolic) = (analysed.Form, analysed.Analysis.Symbolic!);
        var (unscaler, work) = (new Unscaler(form, problem.Program), IterationCost.Work(form, symbolic));
        context.Observer.Began(Phase.Distribute);
        var settings = Settings(analysed, context.Options);
        return (new DistributedRun(analysed, settings, context), unscaler, form.Fingerprint, work);
    }

    private static MethodSettings Settings(AnalysedProblem problem, SolverOptions options)
    {
        var (form, symbolic, tuning) = (problem.Form, problem.Analysis.Symbolic!, options.Tuning);
        bool adapts = options.LinearSolver == LinearSolver.AdaptivePcg && problem.System.IsDefinite;
        bool mayIterateFirst = options is { Method: Method.Pcx, System: NewtonSystem.Auto };
        return new MethodSettings(
            options.Method, options.Tolerance, tuning.Refinement,
            PcgBudget: adapts ? IterationCost.StepsPerFactorisation(form, symbolic) : null,
            CgBudget: mayIterateFirst ? IterationCost.CgBudget(problem.System, symbolic) : null,
            Correctors: tuning.Correctors ?? IterationCost.Correctors(form, symbolic),
            PrimalWeight: options.Tolerance / (tuning.PrimalTolerance ?? options.Tolerance),
            DualWeight: options.Tolerance / (tuning.DualTolerance ?? options.Tolerance),
            tuning.CentringExponent, tuning.StepFactor);
    }
}
