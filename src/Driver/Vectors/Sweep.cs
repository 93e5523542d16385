using ParallelLp.Core.Threading;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Vectors;

/// <summary>
/// A stretch of a rank's part of a vector. What it holds, and its number, depend on the problem alone.
/// </summary>
/// <param name="End">Where it ends on its rank, and the rank's next begins.</param>
/// <param name="Number">Its place in the order of every sum.</param>
internal readonly record struct Segment(int End, int Number);

/// <summary>
/// Passes over one kind of distributed vector. Each rank runs a pass on its own entries, and all get the same tally,
/// whose bits depend on neither ranks nor threads.
/// </summary>
internal sealed unsafe class Sweep(Communicator ranks, ThreadTeam team, Segment[] segments, Func<int, long> workBefore)
    : LocalSweep(team, [0, .. segments.Select(segment => segment.End)], workBefore)
{
    private readonly TreeReduction reduction = new(ranks, Array.ConvertAll(segments, segment => segment.Number));

    public TTally Tally<TState, TTally>(TState state, Func<TState, int, int, TTally> pass)
        where TTally : unmanaged, ITally<TTally>
    {
        Run(state, pass, reduction.Leaves<TTally>());
        return reduction.Reduce<TTally>();
    }
}

/// <summary>Tallies a pass over rows and a pass over columns in one round of messages.</summary>
/// <param name="rows">The sweep over rows.</param>
/// <param name="columns">That over columns.</param>
/// <param name="reduction">Its leaves are the rank's segments of rows, and then those of columns.</param>
internal sealed unsafe class JointSweep(Sweep rows, Sweep columns, TreeReduction reduction)
{
    public TTally Tally<TState, TTally>(
        TState state, Func<TState, int, int, TTally> overRows, Func<TState, int, int, TTally> overColumns)
        where TTally : unmanaged, ITally<TTally>
    {
        var leaves = reduction.Leaves<TTally>();
        rows.Run(state, overRows, leaves);
        columns.Run(state, overColumns, leaves + rows.Segments);
        return reduction.Reduce<TTally>();
    }
}
