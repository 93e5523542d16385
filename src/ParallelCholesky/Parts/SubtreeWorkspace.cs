using ParallelLp.ParallelCholesky.Analysis;

namespace ParallelLp.ParallelCholesky.Parts;

/// <summary>
/// The maps over the whole matrix that building a rank's subtrees needs. They serve one rank after another and are
/// never cleared, so a part takes time in proportion to its own size.
/// </summary>
internal sealed class SubtreeWorkspace(SymbolicFactor symbolic, int threads)
{
    private readonly (int[] RowInFront, int[] BoundaryOfSlot)?[] maps = new (int[], int[])?[threads];

    /// <summary>For each slot, the last bundle that updates it so far, counted from 1 over all the ranks.</summary>
    public int[] LastBundle { get; } = new int[symbolic.Top.Slots];

    /// <summary>A thread writes each entry of its maps before it reads it.</summary>
    public (int[] RowInFront, int[] BoundaryOfSlot) MapsOf(int thread) =>
        maps[thread] ??= (new int[symbolic.Numbering.NodeAt.Length], new int[symbolic.Top.Slots]);
}
