using System.Runtime.CompilerServices;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Core.Presolve.Editing;

/// <summary>The entries of a row or a column, by ascending index.</summary>
internal readonly ref struct Line(ReadOnlySpan<int> index, ReadOnlySpan<double> value)
{
    public ReadOnlySpan<int> Index { get; } = index;

    public ReadOnlySpan<double> Value { get; } = value;

    public int Count => Index.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Line Of(SparseMatrix matrix, int column) => new(matrix.Indices(column), matrix.Values(column));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Line Slice(int start, int count) => new(Index.Slice(start, count), Value.Slice(start, count));

    public double Largest()
    {
        double largest = 0;
        foreach (double entry in Value)
            largest = Extremes.Larger(largest, Math.Abs(entry));
        return largest;
    }

    /// <summary>The product with a dense vector, leaving out one index.</summary>
    public double DotWithout(int skipped, ReadOnlySpan<double> vector)
    {
        double sum = 0;
        foreach (var (at, entry) in this)
        {
            if (at != skipped)
                sum += entry * vector[at];
        }
        return sum;
    }

    public Enumerator GetEnumerator() => new(this);

    public ref struct Enumerator(Line line)
    {
        private readonly ReadOnlySpan<int> index = line.Index;
        private readonly ReadOnlySpan<double> value = line.Value;
        private int place = -1;

        public readonly (int Index, double Value) Current => (index[place], value[place]);

        public bool MoveNext() => ++place < index.Length;
    }
}
