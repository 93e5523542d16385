using System.Runtime.CompilerServices;
using ParallelLp.Core.Models;
using ParallelLp.Core.Threading;
using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.Forms;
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
        var offers = new Offers(
            Best: gap => judge.Offer(unscaler.UnscaleAndClamp(ranks.Gather(Request.GatherBest)), gap),
            Grown: () => judge.OfferGrown(unscaler.Unscale(ranks.Gather(Request.GatherPoint))));
        var loop = new MainLoop(ranks, kind, judge, offers, fingerprint)
        {
            Guess = guess is null ? null : unscaler.Scale(guess),
        };
        return loop.Run(context, checkpoints);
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
        var settings = analysed.Settings(context.Options);
        return (new DistributedRun(analysed, settings, context), unscaler, form.Fingerprint, work);
    }
}
