using ParallelLp.Core.Memory;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.ParallelCholesky.Numeric;

namespace ParallelLp.Tests.Kernels;

/// <summary>Random panels in native memory, and plain loops over them.</summary>
public abstract unsafe class KernelTests : IDisposable
{
    private readonly Arena arena = new();

    private protected Random Random { get; } = new(1);

    public void Dispose()
    {
        arena.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static IEnumerable<(int, int)> Places(int rows, int columns) =>
        Enumerable.Range(0, rows).SelectMany(i => Enumerable.Range(0, columns).Select(j => (i, j)));

    private protected static IEnumerable<(int, int)> Sizes(int most, int mostOfOther) =>
        Places(most, mostOfOther).Select(pair => (pair.Item1 + 1, pair.Item2 + 1));

    private protected static ref double At(Strips panel, int row, int column) =>
        ref panel.Row(row)[column * panel.Step];

    private protected static double[,] Read(Strips panel, int rows, int columns)
    {
        var entries = new double[rows, columns];
        foreach (var (i, j) in Places(rows, columns))
            entries[i, j] = At(panel, i, j);
        return entries;
    }

    /// <summary>Row i of A times row j of B, or of −B·S where signs are given.</summary>
    private protected static double Dot(Strips a, int i, Strips b, int j, int depth, double* sign = null)
    {
        double sum = 0;
        for (int k = 0; k < depth; k++)
            sum = Math.FusedMultiplyAdd(At(a, i, k), At(b, j, k) * (sign == null ? 1 : -sign[k]), sum);
        return sum;
    }

    private protected T* Zeros<T>(long count)
        where T : unmanaged => arena.Zeroed<T>(count);

    private protected double* RandomVector(int count)
    {
        double* vector = Zeros<double>(count);
        for (int k = 0; k < count; k++)
            vector[k] = Random.NextDouble() - 0.5;
        return vector;
    }

    private protected double* RandomSigns(int count)
    {
        double* sign = RandomVector(count);
        for (int k = 0; k < count; k++)
            sign[k] = Math.CopySign(1, sign[k]);
        return sign;
    }

    private protected Strips RandomPanel(int rows, int width) =>
        Strips.Packed(RandomVector(Strips.Count(rows) * Strips.Stride(width)), width);
}
