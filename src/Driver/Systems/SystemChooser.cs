using ParallelLp.Core.Memory;
using ParallelLp.Ordering;
using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Greedy;
using ParallelLp.Ordering.Requests;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Driver.Systems;

/// <summary>A candidate with the pattern that it leaves, and an ordering of that.</summary>
internal sealed record OrderedSystem(Candidate Candidate, Graph Graph, OrderingOutcome Ordering)
{
    public Elimination Elimination => Ordering.Best!;
}

/// <summary>
/// Chooses the system to factor. The candidate with the smallest graph nearly always has the cheapest factor, or one
/// close to it, so that one is ordered first. Its flops set the budget for looking at its rivals, and a rival is given
/// up as soon as it costs more or has spent that budget. The first rival is the augmented system, since every other
/// system is just one way to begin its elimination. Only the winner is ordered with full effort.
/// </summary>
internal sealed class SystemChooser(OrderingRequest request)
{
    /// <summary>A definite system is more accurate, so it goes first unless its graph is this much larger.</summary>
    private const double DefiniteSizeAllowance = 2;

    /// <summary>For the same reason it wins unless it costs this much more.</summary>
    private const double DefiniteCostAllowance = 1.15;

    /// <summary>In the solves and as a front of its own, a node takes as long as this many flops in tiles.</summary>
    private const double FlopsPerNode = 3000;

    /// <summary>The budget for rivals is about a fifteenth of the time of 25 factorisations.</summary>
    private const double FlopsPerUnitOfBudget = 50;

    /// <summary>The usual work for each unit of a graph's size: building it, a greedy order, a dissection.</summary>
    private const double WorkToBuild = 15, WorkToOrder = 35, WorkToDissect = 250;

    /// <summary>A system seldom beats the augmented one if it has less freedom and a larger graph too.</summary>
    private const double OddsAgainstLargerThanAugmented = 5;

    /// <summary>The multiplications that forming takes for a row or column of five entries.</summary>
    private const double ShortLineMultiplies = 15;

    /// <summary>A dissection usually leaves this share of a greedy order's flops.</summary>
    private const double ShareAfterDissection = 2 / 3.0;

    private readonly List<SystemCandidate> considered = [];
    private readonly List<Sized> ordered = [];
    private WorkBudget? budget;
    private Finalist? best;
    private Finalist? runnerUp;

    public IReadOnlyList<SystemCandidate> Considered => considered;

    private double BestCost => best?.GreedyCost ?? double.PositiveInfinity;

    public OrderedSystem Choose(List<Candidate> candidates)
    {
        var sampler = new PatternSampler(candidates[0].Matrix);
        var sized = candidates.Select(candidate => new Sized(
            candidate, Subgraph.SizeOf(candidate.Order, candidates.Count == 1 ? 0 : (long)sampler.Arcs(candidate))));
        List<Sized> bySize = [.. sized.OrderBy(candidate => candidate.Handicapped)];
        foreach (var candidate in bySize.Skip(1).OrderBy(rival => !rival.IsAugmented).Prepend(bySize[0]))
            considered.Add(Consider(candidate));
        if (best is null)
            throw new SolverException(FaultKind.Memory, "the matrix to factor is too dense; try another --system");

        Heap.MakeRoom(best.System.Elimination.Flops);
        var winner = Improved(best);
        if (runnerUp is not null && MayOvertake(runnerUp, winner))
            winner = new[] { winner, Improved(runnerUp) }.MinBy(finalist => finalist.Cost)!;
        considered[winner.Index] = considered[winner.Index] with { Chosen = true };
        var (chosen, graph, ordering) = winner.System;
        return new OrderedSystem(chosen, graph, Orderer.Balance(graph, request with { Weak = chosen.Weak }, ordering));
    }

    private Finalist Improved(Finalist finalist)
    {
        var (candidate, graph, screened) = finalist.System;
        var ordering = Orderer.Improve(graph, request with { Weak = candidate.Weak }, screened);
        return finalist with { System = new OrderedSystem(candidate, graph, ordering) };
    }

    /// <summary>Greedy orders can rank two systems wrongly, where one of the graphs dissects far better.</summary>
    private bool MayOvertake(Finalist rival, Finalist leader) =>
        rival.System.Ordering.SkippedGreedy
        || (ShareAfterDissection * rival.Cost < leader.Cost
            && WorkToDissect * Subgraph.SizeOf(rival.System.Graph) <= budget!.Left);

    private static double Forming(Candidate candidate) => 2 * candidate.FormingMultiplies;

    /// <summary>What an iteration costs beside the factor's own flops.</summary>
    private static double Overhead(Candidate candidate) => Forming(candidate) + FlopsPerNode * candidate.Order;

    private static double Allowance(Candidate candidate) => candidate.IsDefinite ? DefiniteCostAllowance : 1;

    private static double DenseFlops(double order) => order * order * order / 3;

    private SystemCandidate Consider(Sized sized)
    {
        request.Token.ThrowIfCancellationRequested();
        var candidate = sized.Candidate;
        var record = new SystemCandidate(candidate.Name, candidate.Border, candidate.Order, Forming(candidate));
        double flopLimit = BestCost * Allowance(candidate) - Overhead(candidate);
        if (Dismissal(sized, flopLimit) is { } reason)
            return record with { Remark = reason };

        // n columns that hold e entries cost at least e²/n.
        double mostEntries = Math.Sqrt(flopLimit * Math.Max(candidate.Order, 1));
        long mostArcs = (long)Math.Min(2 * mostEntries, Array.MaxLength);
        ordered.Add(sized);
        budget?.Spend(WorkToBuild * sized.Size);
        if (FormGraph.Build(candidate.Factored, mostArcs, request.Team, request.Token) is not { } graph)
            return record with { Remark = "its pattern alone costs more" };

        var screening = request with { FlopLimit = flopLimit, Weak = candidate.Weak, Budget = budget };
        var outcome = Orderer.Screen(graph, screening);
        if (outcome.Best is not { } elimination)
            return record with { Remark = budget?.Left < 0 ? "ordering it took too long" : "its factor costs more" };

        (runnerUp, best) = (best, new Finalist(new OrderedSystem(candidate, graph, outcome), considered.Count));
        budget ??= new WorkBudget(best.GreedyFlops / FlopsPerUnitOfBudget);
        return record with { Nonzeros = elimination.Nonzeros, Flops = elimination.Flops };
    }

    /// <summary>Why a candidate is not worth ordering, or null if it is.</summary>
    private string? Dismissal(Sized sized, double flopLimit)
    {
        if (budget is null)
            return null;
        if (DenseFlops(sized.Candidate.LargestClique) > flopLimit)
            return "forming it, or its densest block, already costs more";
        if (ordered.Exists(other => AreAlike(sized, other)))
            return "nearly the same as one that was ordered";

        // A greedy order of a larger system would itself begin by eliminating the extra lines, if they are short.
        var first = ordered[0].Candidate;
        if (first.FormingMultiplies < ShortLineMultiplies * (sized.Candidate.Order - first.Order))
            return "the lines that it would keep are too short to matter";

        bool isTooDear = (WorkToBuild + WorkToOrder) * sized.Size * OddsAgainst(sized) > budget.Left;
        return isTooDear ? "ordering it would take longer than it is likely to save" : null;
    }

    /// <summary>The larger a rival's graph is beside the first, the less likely it is to win.</summary>
    private double OddsAgainst(Sized rival)
    {
        double ratio = Math.Max(1, rival.Size / (ordered[0].Size + 1.0));
        if (rival.IsAugmented)
            return ratio;
        bool outgrowsAugmented = ordered.Exists(other => other.IsAugmented && other.Size < rival.Size);
        return ratio * ratio * (outgrowsAugmented ? OddsAgainstLargerThanAugmented : 1);
    }

    /// <summary>Whether two candidates differ only in a border that makes little difference.</summary>
    private bool AreAlike(Sized first, Sized second)
    {
        var (one, other) = (first.Candidate, second.Candidate);
        double blocks = Math.Abs(DenseFlops(one.LargestClique) - DenseFlops(other.LargestClique));
        return (one.System == other.System || one.FormingMultiplies + other.FormingMultiplies == 0)
            && Math.Abs(one.Order - other.Order) <= 0.02 * one.Order
            && Math.Abs(first.Size - second.Size) <= 0.1 * first.Size
            && blocks <= 0.1 * BestCost;
    }

    /// <summary>A system that has been the best so far, and its place among those considered.</summary>
    private sealed record Finalist(OrderedSystem System, int Index)
    {
        public double Cost => CostWith(System.Elimination.Flops);

        /// <summary>Rivals are judged by greedy orders. This is an estimate where its own was given up.</summary>
        public double GreedyFlops =>
            System.Elimination.Flops / (System.Ordering.SkippedGreedy ? ShareAfterDissection : 1);

        public double GreedyCost => CostWith(GreedyFlops);

        private double CostWith(double flops) => (flops + Overhead(System.Candidate)) / Allowance(System.Candidate);
    }

    /// <summary>A candidate with the estimated size of its graph.</summary>
    private sealed record Sized(Candidate Candidate, long Size)
    {
        public bool IsAugmented => Candidate.System == NewtonSystem.Augmented;

        public double Handicapped => Size / (Candidate.IsDefinite ? DefiniteSizeAllowance : 1);
    }
}
