using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ParallelLp.ParallelCholesky.Kernels;

/// <summary>
/// Walks through columns v of B, and adds weight · v·vᵀ for each to a front. Short columns are added entry by entry.
/// Those that fill a good part of the front are spread out and batched, to go through the tile kernel.
/// </summary>
/// <param name="weights">One for each column.</param>
/// <param name="lengths">The entries in each column.</param>
/// <param name="rows">Their rows in the front, ascending.</param>
/// <param name="values">Their values.</param>
/// <param name="scratch">Room for a batch.</param>
internal readonly unsafe struct OuterProducts(
    double* weights, ushort* lengths, ushort* rows, double* values, double* scratch)
{
    private const int Batch = 24;
    private const int Stride = Batch * Strips.Rows;
    private const int ShortestBatched = 8;
    private const int SparsestBatched = 5;

    /// <summary>The batch. In the scratch space it follows its weights and a strip for the weighted operand.</summary>
    private Strips Columns => new(scratch + Batch + Stride, Stride, Strips.Rows);

    public static long ScratchEntries(int order) => (Strips.Count(order) + 1L) * Stride + Batch;

    /// <summary>Adds so many columns.</summary>
    public void AddTo(in DenseFront target, int count)
    {
        var front = target;
        ushort* row = rows;
        double* value = values;
        int batched = 0, firstRow = front.Order;
        for (nint column = 0; column < count; column++)
        {
            int length = lengths[column];
            if (length < ShortestBatched || length * SparsestBatched < front.Order - *row)
            {
                AddByEntries(front, weights[column], row, value, length);
            }
            else
            {
                Spread(front.Order, batched, weights[column], row, value, length);
                firstRow = Math.Min(firstRow, *row);
                if (++batched == Batch)
                {
                    AddBatch(target, batched, firstRow);
                    (batched, firstRow) = (0, front.Order);
                }
            }
            row += length;
            value += length;
        }
        if (batched > 0)
            AddBatch(target, batched, firstRow);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddByEntries(in DenseFront front, double weight, ushort* rows, double* values, nint count)
    {
        for (nint j = 0; j < count; j++)
        {
            double factor = weight * values[j];
            double* column = front.Column(rows[j]);
            front.Size[rows[j]] += Math.Abs(factor * values[j]);
            for (nint i = j; i < count; i++)
                column[rows[i]] += factor * values[i];
        }
    }

    private void Spread(int order, int place, double weight, ushort* row, double* value, int length)
    {
        var column = Columns.From(0, place);
        for (int first = 0; first < order; first += Strips.Rows)
            Vector512<double>.Zero.Store(column.Row(first));
        for (nint i = 0; i < length; i++)
            *column.Row(row[i]) = value[i];
        scratch[place] = weight;
    }

    private void AddBatch(in DenseFront front, int depth, int firstRow)
    {
        double* weighted = scratch + Batch;
        for (int first = firstRow & -Strips.Rows; first < front.Order; first += Strips.Rows)
        {
            var below = Columns.From(first / Strips.Rows);
            var size = Vector512.Load(front.Size + first);
            for (nint k = 0; k < depth; k++)
            {
                var strip = Vector512.Load(below.Start + k * Strips.Rows);
                (strip * scratch[k]).Store(weighted + k * Strips.Rows);
                size += Vector512.Abs(strip * scratch[k] * strip);
            }
            size.Store(front.Size + first);
            var target = front.From(first).From(0, first);
            DenseKernels.Multiply(depth, Strips.Count(front.Order - first), below, weighted, target);
        }
    }
}
