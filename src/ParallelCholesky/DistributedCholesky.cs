using ParallelLp.Core.Memory;
using ParallelLp.Core.Threading;
using ParallelLp.ParallelCholesky.Forecasts;
using ParallelLp.ParallelCholesky.Mapping;
using ParallelLp.ParallelCholesky.Numeric;
using ParallelLp.ParallelCholesky.Parts;
using ParallelLp.ParallelCholesky.Ranks;

namespace ParallelLp.ParallelCholesky;

/// <summary>
/// K = L·S·Lᵀ across a group of ranks, as rank 0 sees it. Each rank is sent its part of the form once. After that only
/// weights and right-hand sides go out and solutions come back. The bits are the same on any ranks and threads.
/// </summary>
internal sealed class DistributedCholesky : IDisposable
{
    private readonly ProcessGroup group;
    private readonly Arena arena = new();
    private readonly int name;
    private readonly int[] nodeOfSlot;
    private readonly double[] bySlot;
    private readonly Route[] routes;
    private readonly RankFactor own;
    private readonly Crew crew;
    private bool disposed;

    /// <param name="symbolic">The shape of the factor.</param>
    /// <param name="group">The ranks, of which this must be rank 0.</param>
    /// <param name="team">This rank's threads.</param>
    /// <param name="threadsPerWorker">The threads of each other rank, by default its share of its host's cores.</param>
    /// <param name="memoryLimit">The bytes that a rank may use, by default what the others leave of its host.</param>
    /// <param name="otherRootBytes">What rank 0 holds besides the factor and its analysis.</param>
    /// <exception cref="SolverException">
    /// A rank's part would not fit. Nothing has then been allocated or sent.
    /// </exception>
    public DistributedCholesky(
        SymbolicFactor symbolic, ProcessGroup group, ThreadTeam team,
        int? threadsPerWorker, long? memoryLimit, long otherRootBytes)
    {
        var map = new RankMap(symbolic, group.Size);
        MemoryCheck.Require(map, group, memoryLimit, otherRootBytes);
        Loads = [.. map.TopShares.Zip(map.SubtreeShares, (top, subtrees) => top + subtrees)
            .Select(share => ((long)share.Entries * sizeof(double), share.Flops))];

        (this.group, name) = (group, group.NameFactor());
        nodeOfSlot = symbolic.Numbering.NodeAt[symbolic.Numbering.FirstSlot..];
        bySlot = new double[nodeOfSlot.Length];
        routes = new Route[map.ActiveRanks];
        crew = new Crew(group, name, routes, arena);
        try
        {
            own = Distribute(map, team, threadsPerWorker ?? 0);
        }
        catch
        {
            crew.Abandon();
            Dispose();
            throw;
        }
    }

    /// <summary>
    /// For each rank, the bytes of L that it stores and the flops that it does, counted as squared column counts.
    /// </summary>
    public IReadOnlyList<(long FactorBytes, double Flops)> Loads { get; }

    /// <summary>
    /// Factors diag(diagonal) + B·diag(weights)·Bᵀ + C + Cᵀ, and returns the number of pivots that it repaired.
    /// </summary>
    /// <exception cref="OperationCanceledException">The factor is then void, but it may be factored again.</exception>
    public int Factor(
        ReadOnlySpan<double> diagonal, ReadOnlySpan<double> weights, PivotRule rule, CancellationToken token)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        token.ThrowIfCancellationRequested();
        GatherSlots(diagonal);
        foreach (var route in routes)
            route.GatherInputs(diagonal, bySlot, weights);

        crew.BeginFactor(rule, token);
        int repaired = crew.EndFactor(own.Factor(rule, crew.ShouldGiveUp));
        token.ThrowIfCancellationRequested();
        return repaired;
    }

    /// <summary>Replaces b by the solution of K·x = b.</summary>
    public void Solve(Span<double> vector)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        GatherSlots(vector);
        foreach (var route in routes)
            Route.Gather(vector, route.Nodes, route.Vectors.Pivots.Span);
        crew.BeginSolve();
        own.SolveForward();

        crew.Collect(static vectors => vectors.Borders);
        foreach (var route in routes)
            route.AddBorders(bySlot);
        foreach (var route in routes)
            Route.Gather(bySlot, route.OwnSlots, route.Vectors.Slots.Span);
        crew.Deliver(static vectors => vectors.Slots);
        own.SolveTop();

        crew.Collect(static vectors => vectors.Slots);
        foreach (var route in routes)
            Route.Scatter(route.Vectors.Slots.Span, route.OwnSlots, bySlot);
        foreach (var route in routes)
            Route.Gather(bySlot, route.BorderSlots, route.Vectors.Borders.Span);
        crew.Deliver(static vectors => vectors.Borders);
        own.SolveBackward();

        crew.EndSolve();
        foreach (var route in routes)
            Route.Scatter(route.Vectors.Pivots.Span, route.Nodes, vector);
        ScatterSlots(vector);
    }

    public void Dispose()
    {
        if (disposed)
            return;
        disposed = true;
        for (int rank = 1; rank < routes.Length && group.IsListening; rank++)
            group.Tell(rank, new Command(Verb.Release, name));

        // After a broken exchange, transfers may still be aimed at this memory, and the job is about to be aborted.
        if (group.Link is not { IsBroken: true })
            arena.Dispose();
    }

    /// <summary>Rank 0's part comes last, so that the others prepare theirs meanwhile.</summary>
    private RankFactor Distribute(RankMap map, ThreadTeam team, int threadsPerWorker)
    {
        var form = new SortedForm(map.Symbolic, team);
        for (int rank = routes.Length - 1; ; rank--)
        {
            var subtrees = new SubtreePartBuilder(map, form, rank, team);
            var terms = new TopTermsBuilder(map, form, rank);
            var part = new RankPart(map.Top, subtrees.Part, terms.Terms);
            int[] slots = map.Top.OwnSlots(rank), columns = [.. subtrees.Columns, .. terms.Columns];
            var factor = rank == 0 ? new RankFactor(part, rank, team, group.Link, arena) : null;
            var vectors = factor?.Vectors
                ?? new RankVectors(subtrees.Part.Pivots, slots.Length, subtrees.Part.Borders, columns.Length, arena);
            routes[rank] = new Route(vectors, subtrees.Nodes, slots, subtrees.BorderSlots, columns);
            if (factor is not null)
                return factor;
            group.Tell(rank, new Command(Verb.Load, name, threadsPerWorker));
            part.Send(group.Link!, rank);
        }
    }

    private void GatherSlots(ReadOnlySpan<double> vector)
    {
        for (int slot = 0; slot < bySlot.Length; slot++)
            bySlot[slot] = nodeOfSlot[slot] < 0 ? 0 : vector[nodeOfSlot[slot]];
    }

    private void ScatterSlots(Span<double> vector)
    {
        for (int slot = 0; slot < bySlot.Length; slot++)
        {
            if (nodeOfSlot[slot] >= 0)
                vector[nodeOfSlot[slot]] = bySlot[slot];
        }
    }
}
