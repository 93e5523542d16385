using ParallelLp;

namespace Examples;

/// <summary>A linear solver of your own. This dense Cholesky factorisation suits only small models.</summary>
internal sealed class OwnLinearSolver : ILinearSolver
{
    /// <summary>A pivot below this share of its diagonal entry marks a dependent row.</summary>
    private const double TinyPivot = 1e-14;

    private int[] starts = [0], rows = [];
    private double[,] lower = new double[0, 0];
    private int factorisations;

    private int Order => starts.Length - 1;

    public static void Run(string path)
    {
        var solver = new OwnLinearSolver();
        var result = Solver.Solve(Model.Read(path), new SolverOptions { CustomLinearSolver = solver });
        Console.WriteLine($"{result.Status}: {result.Objective:F2}, from {solver.factorisations} factorisations");
    }

    public void Analyse(ReadOnlySpan<int> columnStarts, ReadOnlySpan<int> rowIndices)
    {
        (starts, rows) = (columnStarts.ToArray(), rowIndices.ToArray());
        lower = new double[Order, Order];
    }

    public void Factor(ReadOnlySpan<double> values)
    {
        factorisations++;
        Array.Clear(lower);
        for (int j = 0; j < Order; j++)
        {
            for (int entry = starts[j]; entry < starts[j + 1]; entry++)
                lower[rows[entry], j] = values[entry];
            double tiny = TinyPivot * lower[j, j];
            for (int i = j; i < Order; i++)
            {
                for (int k = 0; k < j; k++)
                    lower[i, j] -= lower[i, k] * lower[j, k];
            }

            // An infinite pivot makes its unknown zero.
            lower[j, j] = lower[j, j] > tiny ? Math.Sqrt(lower[j, j]) : double.PositiveInfinity;
            for (int i = j + 1; i < Order; i++)
                lower[i, j] /= lower[j, j];
        }
    }

    public void Solve(Span<double> vector)
    {
        for (int i = 0; i < Order; i++)
        {
            for (int k = 0; k < i; k++)
                vector[i] -= lower[i, k] * vector[k];
            vector[i] /= lower[i, i];
        }
        for (int i = Order - 1; i >= 0; i--)
        {
            for (int k = i + 1; k < Order; k++)
                vector[i] -= lower[k, i] * vector[k];
            vector[i] /= lower[i, i];
        }
    }
}
