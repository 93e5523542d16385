using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Threading;

namespace ParallelLp.Driver.Vectors;

/// <summary>
/// Products Mᵀv as one dot product for each column of M, so that threads never write to the same place. Columns are
/// taken four at a time with their entries interleaved, which gives four independent sums and one loop exit for the
/// four. Nearby columns are grouped by length, so that little padding is needed. A large product waits for memory, so
/// groups with the same values share them, and values are kept as floats where that changes none of them.
/// </summary>
internal sealed unsafe class SparseProduct
{
    private const int Group = 4;

    /// <summary>
    /// Columns are regrouped only within windows of this many, which keeps what they read close together.
    /// </summary>
    private const int Window = 256;

    /// <summary>A column of this length fills the four lanes by itself.</summary>
    private const int LongColumn = 48;

    /// <summary>The pieces that threads share the slices in.</summary>
    private const int Shares = 256;

    private const int Absent = -1;

    private readonly Slice[] slices;
    private readonly int[] index;
    private readonly int[] cuts;
    private readonly bool hasFloats;

    /// <summary>The values of each thread's range of slices, at the number of the cut where that starts.</summary>
    private readonly Array?[] pools = new Array[Shares + 1];
    private readonly LocalSweep sweep;

    /// <param name="matrix">M.</param>
    /// <param name="team">The threads.</param>
    /// <param name="places">The number under which each column's sum is taken, if that is not its own.</param>
    public SparseProduct(SparseMatrix matrix, ThreadTeam team, int[]? places = null)
    {
        (slices, int count) = Cut(matrix);
        index = GC.AllocateUninitializedArray<int>(slices[count].Start);
        cuts = [.. Enumerable.Range(0, Shares + 1).Select(share => (int)((long)count * share / Shares))];
        sweep = new LocalSweep(team, cuts, slice => slices[slice].Start / 2 + (long)Group * slice);
        hasFloats = FitsFloats(matrix);
        sweep.Run((self: this, matrix, places), static (s, from, to) =>
        {
            if (from < to && s.self.hasFloats)
                s.self.PoolAt(from) = s.self.Fill<float>(s.matrix, s.places, from, to);
            else if (from < to)
                s.self.PoolAt(from) = s.self.Fill<double>(s.matrix, s.places, from, to);
        });
    }

    /// <summary>What becomes of each column's sum.</summary>
    public interface IOutput
    {
        /// <summary>Whether the sum of the terms' magnitudes is wanted too.</summary>
        static abstract bool NeedsSize { get; }

        void Take(int column, double sum, double size);
    }

    public void Run<TOutput>(double[] vector, TOutput output)
        where TOutput : struct, IOutput =>
        sweep.Run((self: this, vector, output), static (s, from, to) =>
        {
            if (from < to && s.self.hasFloats)
                s.self.Multiply((float[])s.self.PoolAt(from)!, s.vector, s.output, from, to);
            else if (from < to)
                s.self.Multiply((double[])s.self.PoolAt(from)!, s.vector, s.output, from, to);
        });

    private static bool FitsFloats(SparseMatrix matrix)
    {
        foreach (double entry in matrix.Value.AsSpan(0, matrix.Nonzeros))
        {
            if ((float)entry != entry)
                return false;
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Load<TValue>(TValue* values)
        where TValue : unmanaged => typeof(TValue) == typeof(float)
        ? Vector256.WidenLower(Vector128.Load((float*)values).ToVector256Unsafe())
        : Vector256.Load((double*)values);

    private static (Slice[] Slices, int Count) Cut(SparseMatrix matrix)
    {
        int windows = matrix.Columns / Window + 1;
        var slices = new Slice[matrix.Columns / Group + matrix.Nonzeros / LongColumn + windows + 1];
        Span<int> byLength = stackalloc int[Window];
        Span<int> next = stackalloc int[LongColumn + 2];
        int count = 0, start = 0;
        for (int first = 0; first < matrix.Columns; first += Window)
        {
            int end = Math.Min(first + Window, matrix.Columns);
            next.Clear();
            for (int column = first; column < end; column++)
                next[Math.Min(matrix.Count(column), LongColumn) + 1]++;
            for (int length = 0; length < LongColumn; length++)
                next[length + 1] += next[length];
            int shortOnes = next[LongColumn];
            for (int column = first; column < end; column++)
                byLength[next[Math.Min(matrix.Count(column), LongColumn)]++] = column;

            for (int k = 0; k < shortOnes; k += Group)
            {
                var group = byLength[k..Math.Min(k + Group, shortOnes)];
                slices[count++] = new Slice(start, 0, group[0], Lane(group, 1), Lane(group, 2), Lane(group, 3));
                start = checked(start + Group * matrix.Count(group[^1]));
            }
            foreach (int column in byLength[shortOnes..(end - first)])
            {
                slices[count++] = new Slice(start, 0, Absent, Absent, Absent, column);
                start = checked(start + (matrix.Count(column) + Group - 1) / Group * Group);
            }
        }
        slices[count] = new Slice(start, 0, 0, 0, 0, 0);
        return (slices, count);

        static int Lane(Span<int> group, int lane) => lane < group.Length ? group[lane] : Absent;
    }

    /// <summary>Lays a column out at every so many places, and pads it with zeros.</summary>
    private static void Lay<TValue>(SparseMatrix matrix, int column, Span<int> rows, Span<TValue> values, int stride)
        where TValue : unmanaged, INumberBase<TValue>
    {
        int place = 0;
        var (first, end) = column == Absent ? (0, 0) : (matrix.Start[column], matrix.Start[column + 1]);
        for (int k = first; k < end; k++, place += stride)
            (rows[place], values[place]) = (matrix.Index[k], TValue.CreateTruncating(matrix.Value[k]));
        for (; place < rows.Length; place += stride)
            (rows[place], values[place]) = (0, TValue.Zero);
    }

    private ref Array? PoolAt(int slice) => ref pools[Array.BinarySearch(cuts, slice)];

    /// <summary>Completes some slices, and returns their values.</summary>
    private TValue[] Fill<TValue>(SparseMatrix matrix, int[]? places, int from, int to)
        where TValue : unmanaged, INumberBase<TValue>
    {
        var pool = new ValuePool<TValue>(slices[to].Start - slices[from].Start);
        var values = new TValue[Group * LongColumn];
        for (int s = from; s < to; s++)
        {
            var (start, _, a, b, c, d) = slices[s];
            var rows = index.AsSpan(start..slices[s + 1].Start);
            if (values.Length < rows.Length)
                values = new TValue[2L * rows.Length];
            if (a == Absent)
            {
                Lay<TValue>(matrix, d, rows, values, 1);
            }
            else if (!rows.IsEmpty)
            {
                Lay<TValue>(matrix, a, rows, values, Group);
                Lay(matrix, b, rows[1..], values.AsSpan(1), Group);
                Lay(matrix, c, rows[2..], values.AsSpan(2), Group);
                Lay(matrix, d, rows[3..], values.AsSpan(3), Group);
            }
            slices[s] = new Slice(start, pool.Add(values.AsSpan(0, rows.Length)), At(a), At(b), At(c), At(d));
        }
        return pool.Finish();

        int At(int column) => column == Absent || places is null ? column : places[column];
    }

    private void Multiply<TValue, TOutput>(TValue[] value, double[] vector, TOutput output, int from, int to)
        where TValue : unmanaged
        where TOutput : struct, IOutput
    {
        fixed (double* source = vector)
        fixed (TValue* values = value)
        fixed (int* indices = index)
        fixed (Slice* all = slices)
        {
            for (Slice* slice = all + from; slice < all + to; slice++)
            {
                Vector256<double> sum = default, size = default;
                int* at = indices + slice->Start;
                TValue* entries = values + slice->Values;
                for (int* end = indices + slice[1].Start; at < end; at += Group, entries += Group)
                {
                    var terms = Load(entries)
                        * Vector256.Create(source[at[0]], source[at[1]], source[at[2]], source[at[3]]);
                    sum += terms;
                    if (TOutput.NeedsSize)
                        size += Vector256.Abs(terms);
                }

                if (slice->A == Absent)
                {
                    output.Take(slice->D, sum[0] + sum[1] + (sum[2] + sum[3]), size[0] + size[1] + (size[2] + size[3]));
                    continue;
                }
                output.Take(slice->A, sum[0], size[0]);
                if (slice->B != Absent)
                    output.Take(slice->B, sum[1], size[1]);
                if (slice->C != Absent)
                    output.Take(slice->C, sum[2], size[2]);
                if (slice->D != Absent)
                    output.Take(slice->D, sum[3], size[3]);
            }
        }
    }

    /// <summary>Up to four short columns side by side, or else one long column, which is then D alone.</summary>
    private readonly record struct Slice(int Start, int Values, int A, int B, int C, int D);
}
