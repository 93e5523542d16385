using ParallelLp.Core.Memory;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.ParallelCholesky.Mapping;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Tasks;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.ParallelCholesky.Numeric;

/// <summary>
/// Forward and back substitution on one rank's tiles. Each block's product with the vector is stored separately, and
/// the owner of the diagonal block subtracts them in the order of the blocks, so the mapping changes no bit.
/// </summary>
internal sealed unsafe class TopSolver : ITasks
{
    private readonly TopStorage storage;
    private readonly TopStructure top;
    private readonly double*[] scratch;

    /// <summary>For each stage whose diagonal is here, one for each of its incoming blocks.</summary>
    private readonly Subtraction[]?[] subtractions;

    public TopSolver(TopStorage storage, int threads, long spareEntries, Arena arena)
    {
        (this.storage, top) = (storage, storage.Top);
        X = arena.Zeroed<double>(top.Slots);
        Buffers = new SolveBuffers(storage, spareEntries, arena);
        subtractions = new Subtraction[top.Stages.Length][];
        foreach (int stage in storage.DiagonalStages)
            subtractions[stage] = Array.ConvertAll(top.Incoming(stage).ToArray(), SubtractionOf);
        scratch = new double*[threads];
        for (int thread = 0; thread < threads; thread++)
            scratch[thread] = arena.Take<double>((Strips.Rows + 1) * (top.WidestPanel + Strips.Rows));
    }

    /// <summary>
    /// The vector by slot. A rank's own slots hold the right-hand side before a solve, and the solution after it.
    /// </summary>
    public double* X { get; }

    public SolveBuffers Buffers { get; }

    /// <summary>Unused slots get zero, whatever an earlier solve that was not finite left there.</summary>
    public void SetRightHandSide(int[] slots, int[] places, SplitVector sums)
    {
        foreach (int stage in storage.DiagonalStages)
        {
            var (first, count) = top.SlotsOf(stage);
            new Span<double>(X + first, count).Clear();
        }
        for (int k = 0; k < slots.Length; k++)
            X[slots[k]] = sums[places[k]];
    }

    public void Run(in Work work, int thread)
    {
        switch (work.Kind)
        {
            case Operation.ForwardSums:
                Subtract(subtractions[work.Index].AsSpan(work.First..work.End));
                break;
            case Operation.ForwardDiagonal:
                Subtract(subtractions[work.Index].AsSpan(work.First..work.End));
                Forward(work.Index);
                break;
            case Operation.ForwardTile:
                Multiply(storage[work.Row], work.Index);
                break;
            case Operation.BackwardTile:
                MultiplyTransposed(storage[work.Row], work.Index, scratch[thread]);
                break;
            case Operation.BackwardDiagonal:
                Backward(work.Index, scratch[thread]);
                break;
        }
    }

    private Subtraction SubtractionOf(Contribution contribution)
    {
        var (source, (_, start, count, _)) = (contribution.Panel, top.Blocks[contribution.Block]);
        var row = storage[storage.Map.RowOf(top.StageOf(contribution.Block))];
        double* product = Buffers.ProductOf(source, row.Row) + row.Layout.RowOf(top.Panels[source], contribution.Block);
        bool isRun = top.Rows[start + count - 1] - top.Rows[start] == count - 1;
        return new Subtraction(product, isRun ? ~top.Rows[start] : start, count);
    }

    private void Subtract(ReadOnlySpan<Subtraction> all)
    {
        double* x = X;
        foreach (ref readonly var each in all)
        {
            double* product = each.Product;
            if (each.Rows < 0)
            {
                PanelSolves.Subtract(x + ~each.Rows, product, each.Count);
                continue;
            }
            foreach (int slot in top.Rows.AsSpan(each.Rows, each.Count))
                x[slot] -= *product++;
        }
    }

    private void Forward(int stage)
    {
        for (int panel = top.Stages[stage].FirstPanel; panel < top.Stages[stage].EndPanel; panel++)
            PanelSolves.Forward(storage.Diagonal(panel), top.Panels[panel].Width, X + top.Panels[panel].Slot);
    }

    private void Multiply(SlabRow row, int tileIndex)
    {
        var tile = row.Layout.Tiles[tileIndex];
        for (int index = top.Stages[tile.Stage].FirstPanel; index < top.Stages[tile.Stage].EndPanel; index++)
        {
            var panel = top.Panels[index];
            PanelSolves.Multiply(
                row.Below(index).From(tile.From / Strips.Rows), row.Layout.Height(panel, tile) / Strips.Rows,
                panel.Width, X + panel.Slot, Buffers.ProductOf(index, row.Row) + tile.From);
        }
    }

    private void MultiplyTransposed(SlabRow row, int tileIndex, double* space)
    {
        var (layout, tile) = (row.Layout, row.Layout.Tiles[tileIndex]);
        double* sum = Buffers.SumsOfTile(tileIndex, row.Row);
        fixed (int* slots = layout.Slots)
        {
            for (int index = top.Stages[tile.Stage].FirstPanel; index < top.Stages[tile.Stage].EndPanel; index++)
            {
                var (panel, below) = (top.Panels[index], row.Below(index));
                for (int block = panel.FirstBlock; block < panel.EndBlock && layout.Height(panel) > 0; block++)
                {
                    if (!row.StartsIn(tile, panel, block))
                        continue;
                    int first = layout.RowOf(panel, block), end = first + top.Blocks[block].Count;
                    int* places = slots + layout.Start[panel.FirstBlock];
                    PanelSolves.MultiplyTransposed(below, first, end, panel.Width, places, X, sum, space);
                    sum += panel.Width;
                }
            }
        }
    }

    private void Backward(int stage, double* space)
    {
        double** next = stackalloc double*[storage.Map.Grid.Rows];
        for (int row = 0; row < storage.Map.Grid.Rows; row++)
            next[row] = Buffers.SumsOf(stage, row, out _);
        for (int index = top.Stages[stage].FirstPanel; index < top.Stages[stage].EndPanel; index++)
        {
            var panel = top.Panels[index];
            var x = new Span<double>(X + panel.Slot, panel.Width);
            for (int j = 0; j < x.Length; j++)
                x[j] *= top.Sign[panel.Slot + j];
            for (int block = panel.FirstBlock; block < panel.EndBlock; block++)
            {
                ref double* sum = ref next[storage.Map.RowOf(top.StageOf(block))];
                PanelSolves.Subtract(X + panel.Slot, sum, panel.Width);
                sum += panel.Width;
            }
            PanelSolves.Backward(storage.Diagonal(index), panel.Width, X + panel.Slot, space);
        }
    }

    /// <summary>A block's product, with where its slots are listed, or ~s if they run on from slot s.</summary>
    private readonly struct Subtraction(double* product, int rows, int count)
    {
        public double* Product { get; } = product;

        public int Rows { get; } = rows;

        public int Count { get; } = count;
    }
}
