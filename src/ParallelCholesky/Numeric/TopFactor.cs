using ParallelLp.Core.Memory;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.ParallelCholesky.Mapping;
using ParallelLp.ParallelCholesky.Parts;

namespace ParallelLp.ParallelCholesky.Numeric;

/// <summary>
/// The arithmetic on one rank's tiles. A panel updates the tiles of its own front in place, and adds what would be its
/// update matrix straight into the tiles of its ancestors, so the top needs no storage but L itself.
/// </summary>
internal sealed unsafe class TopFactor
{
    private readonly TopStorage storage;
    private readonly TopStructure top;
    private readonly RowLayout layout;
    private readonly TopAssembler assembler;
    private readonly double* size;
    private readonly double* sign;
    private readonly Workspace[] workspaces;

    public TopFactor(TopStorage storage, TopTerms terms, int threads, Arena arena)
    {
        (this.storage, top, layout) = (storage, storage.Top, storage.Layout);
        size = arena.Zeroed<double>(top.Slots);
        sign = arena.Take<double>(top.Slots);
        top.Sign.CopyTo(new Span<double>(sign, top.Slots));
        assembler = new TopAssembler(storage, terms, size);
        int width = top.WidestPanel;
        workspaces = new Workspace[threads];
        foreach (ref var space in workspaces.AsSpan())
        {
            space.Dense = arena.Zeroed<double>(DenseFront.ScratchEntries(width));
            space.Squares = arena.Take<double>(width);
            space.OffsetOfSlot = arena.Take<int>(top.Slots + 1);
            space.RowOffset = arena.Take<int>(Math.Max(layout.TallestPanel, width));
            space.ColumnOffset = arena.Take<int>(width);
        }
    }

    /// <inheritdoc cref="TopAssembler.Assemble"/>
    public void Assemble(int stage, double* diagonal, double* weights, double* updates, int thread) =>
        assembler.Assemble(stage, diagonal, weights, updates, workspaces[thread].OffsetOfSlot);

    /// <summary>Returns the number of pivots that it repaired.</summary>
    public int FactorDiagonal(int stage, in PivotRule rule, int thread)
    {
        int repaired = 0;
        for (int panel = top.Stages[stage].FirstPanel; panel < top.Stages[stage].EndPanel; panel++)
        {
            var (slot, width, _, _, _) = top.Panels[panel];
            repaired += PanelKernels.Factor(
                storage.Diagonal(panel), width, size + slot, sign + slot, rule, workspaces[thread].Dense);
        }
        return repaired;
    }

    public void Divide(in Tile tile, int thread)
    {
        for (int index = top.Stages[tile.Stage].FirstPanel; index < top.Stages[tile.Stage].EndPanel; index++)
        {
            var panel = top.Panels[index];
            PanelKernels.Divide(
                storage.Below(index).From(tile.From / Strips.Rows), layout.Height(panel, tile) / Strips.Rows,
                storage.Diagonal(index), panel.Width, sign + panel.Slot, workspaces[thread].Dense);
        }
    }

    public void UpdateDiagonal(ReadOnlySpan<Contribution> contributions, int thread)
    {
        var space = workspaces[thread];
        int mapped = -1;
        foreach (var (index, block) in contributions)
        {
            int targetIndex = top.Blocks[block].Panel;
            var source = top.Panels[index];
            int columns = Pack(index, block, space, space.Squares), first = layout.Start[block];
            for (int j = 0; j < columns; j++)
                size[layout.Slots[first + j]] += space.Squares[j];

            if (top.Blocks[block].IsOwnFront)
            {
                var a = storage.Below(index).From(layout.RowOf(source, block) / Strips.Rows);
                var c = storage.Diagonal(targetIndex);
                PanelKernels.Update(a, Strips.Count(columns), source.Width, space.Dense, columns, c, diagonal: true);
                continue;
            }
            if (mapped != targetIndex)
                storage.MapDiagonal(mapped = targetIndex, space.OffsetOfSlot);
            Scatter(index, block, first, first + columns, space, diagonal: true);
        }
    }

    public void Update(in Tile tile, ReadOnlySpan<Contribution> contributions, int thread)
    {
        var space = workspaces[thread];
        int mapped = -1;
        foreach (var (index, block) in contributions)
        {
            int targetIndex = top.Blocks[block].Panel;
            var (source, target) = (top.Panels[index], top.Panels[targetIndex]);
            var (first, end) = storage.RowsIn(tile, source, block);
            if (first == end)
                continue;

            int columns = Pack(index, block, space, null);
            if (top.Blocks[block].IsOwnFront)
            {
                var a = storage.Below(index).From((first - layout.Start[source.FirstBlock]) / Strips.Rows);
                var c = storage.Below(targetIndex).From(tile.From / Strips.Rows);
                int strips = Strips.Count(end - first);
                PanelKernels.Update(a, strips, source.Width, space.Dense, columns, c, diagonal: false);
                continue;
            }
            if (mapped != targetIndex)
                storage.MapRows(mapped = targetIndex, tile.From, layout.Height(target, tile), space.OffsetOfSlot);
            Scatter(index, block, first, end, space, diagonal: false);
        }
    }

    /// <summary>Packs the rows of a block that are columns of its target, and returns how many they are.</summary>
    private int Pack(int index, int block, in Workspace space, double* squares)
    {
        var source = top.Panels[index];
        int columns = Math.Min(top.Blocks[block].Count, top.Panels[top.Blocks[block].Panel].Width);
        int first = storage.CrossingLayout.RowOf(source, block);
        var rows = storage.Crossing(index);
        PanelKernels.Pack(rows, source.Width, first, columns, sign + source.Slot, space.Dense, squares);
        return columns;
    }

    private void Scatter(int index, int block, int first, int end, in Workspace space, bool diagonal)
    {
        var (source, target) = (top.Panels[index], top.Panels[top.Blocks[block].Panel]);
        var columnSlots = top.Rows.AsSpan(top.Blocks[block].Start, top.Blocks[block].Count);
        for (int j = 0; j < columnSlots.Length; j++)
            space.ColumnOffset[j] = (columnSlots[j] - target.Slot) * Strips.Rows;
        var rowSlots = layout.Slots.AsSpan(first..end);
        for (int i = 0; i < rowSlots.Length; i++)
            space.RowOffset[i] = space.OffsetOfSlot[rowSlots[i]];

        int firstRow = first - layout.Start[source.FirstBlock];
        new ScatteredUpdate
        {
            Source = storage.Below(index),
            First = firstRow,
            End = firstRow + rowSlots.Length,
            Depth = source.Width,
            Packed = space.Dense,
            Columns = columnSlots.Length,
            Target = storage.StartOf(target.Stage),
            RowOffset = space.RowOffset - firstRow,
            ColumnOffset = space.ColumnOffset,
            Diagonal = diagonal,
        }.Apply(byRuns: RowRun.IsSupported);
    }

    private struct Workspace
    {
        public double* Dense;
        public double* Squares;
        public int* OffsetOfSlot;
        public int* RowOffset;
        public int* ColumnOffset;
    }
}
