using ParallelLp;

namespace Examples;

/// <summary>
/// The distributed Cholesky factorisation with no linear program: the temperature of an evenly heated square plate
/// whose edges are held at zero.
/// </summary>
internal static class CholeskyAlone
{
    private const int Side = 99;

    public static void Run()
    {
        Cluster.Join();
        var (columnStarts, rowIndices, values) = Laplacian();

        using var factor = SparseCholesky.Factor(columnStarts, rowIndices, values);
        var temperature = new double[factor.Order];
        Array.Fill(temperature, 1.0 / ((Side + 1) * (Side + 1)));
        factor.Solve(temperature);

        Console.WriteLine($"Ranks: {Cluster.Size}");
        Console.WriteLine($"The factor of {factor.Order} rows has {factor.NonzeroCount} entries");
        Console.WriteLine($"At the centre: {temperature[factor.Order / 2]}");
    }

    /// <summary>The lower triangle of the five-point Laplacian, by columns.</summary>
    private static (int[] ColumnStarts, int[] RowIndices, double[] Values) Laplacian()
    {
        List<int> starts = [0];
        List<(int Row, double Value)> entries = [];
        for (int node = 0; node < Side * Side; node++)
        {
            entries.Add((node, 4));
            if (node % Side < Side - 1)
                entries.Add((node + 1, -1));
            if (node / Side < Side - 1)
                entries.Add((node + Side, -1));
            starts.Add(entries.Count);
        }
        return ([.. starts], [.. entries.Select(entry => entry.Row)], [.. entries.Select(entry => entry.Value)]);
    }
}
