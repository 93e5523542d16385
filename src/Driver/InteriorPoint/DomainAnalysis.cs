using System.Runtime.CompilerServices;
using ParallelLp.Core.Memory;
using ParallelLp.Domains.Scaling;
using ParallelLp.Domains.Split;
using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.Distribution;
using ParallelLp.Driver.Factors;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Methods;
using ParallelLp.Driver.Systems;
using ParallelLp.Driver.Views;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Numeric;
using ParallelLp.ParallelCholesky.Parts;
using ParallelLp.ParallelCholesky.Spread;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;
using ParallelLp.Ranks.Tracing;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Driver.InteriorPoint;

/// <summary>What the other ranks need to know of the options to analyse their domains.</summary>
internal readonly record struct AnalysisSettings(
    bool Scales, NewtonSystem System, DenseColumns DenseColumns, Granularity Grain, bool NeedsFingerprint);

/// <summary>
/// One rank's side of all that precedes the first factorisation of a program that is cut into domains.
/// </summary>
/// <param name="View">Its domains and the links, scaled.</param>
/// <param name="System">What they eliminate beforehand.</param>
/// <param name="Factor">Its share of the symbolic factor.</param>
/// <param name="Summary">The system, with the counts of all ranks.</param>
/// <param name="Fingerprint">A hash of the whole scaled program, or null if no checkpoint is in use.</param>
internal sealed record DomainAnalysis(
    RankView View, Candidate System, SpreadAnalysis Factor, SystemCandidate Summary, ulong? Fingerprint)
{
    /// <summary>The analysis of so many of a rank's nonzeros leaves garbage that is worth a full collection.</summary>
    private const int NonzerosWorthReturning = 200_000;

    /// <summary>
    /// Analyses the program that the rank keeps. All ranks call it together, and all or none get null.
    /// </summary>
    /// <exception cref="OperationCanceledException">All ranks have then stopped.</exception>
    public static DomainAnalysis? Of(RankScope rank, AnalysisSettings settings)
    {
        var (program, ranks) = (rank.Kept<SplitProgram>(), rank.Ranks);
        var options = new SolverOptions { System = settings.System, DenseColumns = settings.DenseColumns };
        if (SystemVote.Take(rank, program, options) is not { } vote)
            return null;

        ranks.Tracer?.BeginPhase(Operation.Scale);
        var scales = settings.Scales ? SplitScales.Of(rank, program) : SplitScales.None(program);
        var view = new RankView(program, scales, ranks);
        Recycle(view.Form.Nonzeros);
        ranks.BroadcastOrCancel(0);

        ranks.Tracer?.BeginPhase(Operation.Order);
        var system = new Candidate(view.Constraints, vote.System, vote.Longest);
        if (SpreadAnalysis.Of(view.Spread(system), ranks, rank.Team, settings.Grain) is not { } factor)
            return null;
        ulong? fingerprint = settings.NeedsFingerprint ? Fingerprints.Of(ranks, program, scales) : null;
        return new DomainAnalysis(view, system, factor, Summarise(view, system, factor), fingerprint);
    }

    /// <summary>
    /// Turns the analysis that the rank keeps into its part of the method, and keeps the way back to the program. All
    /// ranks call it together. The analysis is garbage before the factor and the vectors take their memory.
    /// </summary>
    public static RankMethod Build(RankScope rank, MethodSettings settings, StatisticsRecorder statistics)
    {
        int nonzeros = rank.Kept<DomainAnalysis>().View.Form.Nonzeros;
        Recycle(nonzeros);
        var (problem, part, routes, streams) = TakeParts(rank, nonzeros);
        if (nonzeros >= NonzerosWorthReturning)
            Heap.MakeRoom(factorFlops: double.PositiveInfinity);
        var factor = RankFactor.Create(part, routes, rank.Ranks, rank.Team);
        var solver = new DistributedFactor(factor, statistics);
        return new RankMethod(settings, problem, (solver, factor), EntryMap.Empty, rank.Ranks, rank.Team)
        {
            Streams = streams,
        };
    }

    /// <summary>
    /// Each step leaves large arrays behind. The next can use their pages, which is faster than new ones.
    /// </summary>
    private static void Recycle(int nonzeros)
    {
        if (nonzeros >= NonzerosWorthReturning)
            GC.Collect();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (ProblemPart, RankPart, VectorRoutes, ArchivedVectors?) TakeParts(RankScope rank, int nonzeros)
    {
        var (splitter, part, routes, streams) = TakeFactorPart(rank);
        Recycle(nonzeros);
        return (splitter.Split(rank.Team, withHeldColumns: false).Single(), part, routes, streams);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (ProblemSplitter, RankPart, VectorRoutes, ArchivedVectors?) TakeFactorPart(RankScope rank)
    {
        var (view, system, factor, _, fingerprint) = rank.Kept<DomainAnalysis>();
        rank.Drop<DomainAnalysis>();
        var blocking = ViewBlocking.Of(view, system, factor.OwnMap.Symbolic);
        var splitter = new ProblemSplitter(view.Form, system, blocking);
        rank.Sweep();
        var (part, routes) = factor.BuildPart(splitter.Homes(), rank.Ranks, rank.Team);
        system.DropSchur();
        rank.Keep(new ViewUnscaler(view, splitter.Layout));
        var streams = fingerprint is null ? null : ViewBlocking.Streams(view.Form, splitter.Layout, blocking);
        return (splitter, part, routes, streams);
    }

    /// <summary>The border is the lines that the system would have eliminated, were they short and no links.</summary>
    private static SystemCandidate Summarise(RankView view, Candidate system, SpreadAnalysis factor)
    {
        var (constraints, isRoot) = (view.Constraints, view.Ranks.Rank == 0);
        double[] border = system.System switch
        {
            NewtonSystem.Normal =>
                [system.Blocks.HeldColumns.Count(j => isRoot || view.DomainOfColumn[j] < view.Domains)],
            NewtonSystem.Transposed =>
                [system.KeptRows.Count(i => constraints.Shared!.Rows[i] ? isRoot : IsOwnInequality(i))],
            _ => [0],
        };
        view.Ranks.SumExactly(border);
        var outline = factor.Map.Symbolic;
        return new SystemCandidate(system.Name, (int)border[0], checked((int)outline.Order), outline.FormingFlops)
        {
            Nonzeros = factor.Ordering.Nonzeros,
            Flops = factor.Ordering.Flops,
            Chosen = true,
        };

        bool IsOwnInequality(int i) => constraints.FoldedInRow[i] > 0 && (isRoot || view.DomainOfRow[i] < view.Domains);
    }
}
