namespace ParallelLp.Ranks.Tracing;

/// <summary>What a task does, or what a message carries. The trace shows the name in lower-case words.</summary>
internal enum Operation : byte
{
    Control,

    // The phases of a solve, which name all work that is none of the kinds below.
    Read,
    Cut,
    Gather,
    Fold,
    Presolve,
    Scale,
    Order,
    Analyse,
    Distribute,
    Judge,
    Postsolve,
    Crossover,
    Simplex,
    Exact,
    Check,
    Ranging,
    Conflict,
    Write,

    Join,
    Vectors,
    Product,
    Reduction,
    Broadcast,
    Exchange,
    Halo,
    Weights,
    FactorSubtrees,
    SumUpdates,
    UpdateMatrices,
    Assemble,
    FactorDiagonal,
    DiagonalBlock,
    SolvePanel,
    Panel,
    UpdateDiagonal,
    UpdateTile,
    ForwardSubtrees,
    ForwardSums,
    ForwardDiagonal,
    ForwardTile,
    BackwardTile,
    BackwardDiagonal,
    BackwardSubtrees,
    Solution,
    PartialSums,
}

/// <summary>A task or a message, as one rank records it. Times are in nanoseconds since tracing began.</summary>
/// <param name="Id">Unique among all ranks. It is even for a task and odd for a message.</param>
/// <param name="Start">When it began.</param>
/// <param name="Duration">Its wall time.</param>
/// <param name="Size">A task's CPU time, or a message's bytes.</param>
/// <param name="Place">A task's thread, or a message's receiver.</param>
/// <param name="Iteration">The interior-point iteration, or −1 outside them.</param>
/// <param name="Prerequisites">How many ids it takes from the rank's list of prerequisites.</param>
/// <param name="Operation">What it is.</param>
internal readonly record struct TraceEvent(
    long Id, long Start, long Duration, long Size, int Place, int Iteration, int Prerequisites, Operation Operation)
{
    public bool IsMessage => (Id & 1) != 0;
}

/// <summary>All that one rank recorded.</summary>
internal sealed record RankTrace(TraceEvent[] Events, long[] Prerequisites);
