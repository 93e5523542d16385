using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Exact.Modular;

/// <summary>
/// The LU factor of a square matrix modulo a prime. Nothing is rounded, so any entry but zero is a good pivot, and the
/// order serves sparsity alone. Both triangles are stored by rows, so that a solve consists of dot products.
/// </summary>
internal sealed class ModularLu(PrimeField prime, int order)
{
    private readonly List<(int Row, int Column, ulong Inverse)> pivots = new(order);

    /// <summary>For each pivot, the multiples of earlier pivots' rows that were taken from its row, by row.</summary>
    private readonly SparseRows<ulong> lower = new(order);

    /// <summary>For each pivot, the rest of its row, by column.</summary>
    private readonly SparseRows<ulong> upper = new(order);

    /// <summary>Some recent pivots, by a hash. Most matrices repeat a few.</summary>
    private readonly (ulong Pivot, ulong Inverse)[] recent = new (ulong, ulong)[Math.Clamp(order, 1, 1021)];

    public PrimeField Field => prime;

    public bool IsSingular => pivots.Count < order;

    /// <summary>The counted work of one solve.</summary>
    public long SolveWork => lower.Nonzeros + upper.Nonzeros + 8L * order;

    public IEnumerable<int> RowsWithoutPivot => Enumerable.Range(0, order).Except(pivots.Select(pivot => pivot.Row));

    public IEnumerable<int> ColumnsWithoutPivot =>
        Enumerable.Range(0, order).Except(pivots.Select(pivot => pivot.Column));

    public static ModularLu Of(SparseRows<ulong> matrix, PrimeField field, WorkMeter meter)
    {
        var factor = new ModularLu(field, matrix.Count);
        new ModularElimination(matrix, factor, meter).Run();
        return factor;
    }

    /// <summary>The inverse of a pivot, which takes as long as a hundred products unless it is remembered.</summary>
    public ulong Invert(ulong pivot)
    {
        ref var known = ref recent[(uint)pivot % (uint)recent.Length];
        if (known.Pivot != pivot)
            known = (pivot, prime.Invert(pivot));
        return known.Inverse;
    }

    /// <summary>Records the next step of the elimination.</summary>
    public void AddPivot(
        int row,
        int column,
        ulong inverse,
        ReadOnlySpan<(int Row, ulong Value)> multipliers,
        ReadOnlySpan<(int Column, ulong Value)> rest)
    {
        pivots.Add((row, column, inverse));
        foreach (var (earlier, value) in multipliers)
            lower.Add(earlier, value);
        foreach (var (later, value) in rest)
            upper.Add(later, value);
        lower.EndRow();
        upper.EndRow();
    }

    /// <summary>Clears the columns of the pivots from one step on out of a row, and lists the multipliers.</summary>
    public void Reduce(ulong[] row, int firstStep, List<(int Row, ulong Value)> multipliers)
    {
        for (int step = firstStep; step < pivots.Count; step++)
        {
            var (pivotRow, column, inverse) = pivots[step];
            if (row[column] == 0)
                continue;
            multipliers.Add((pivotRow, prime.Multiply(row[column], inverse)));
            row[column] = 0;
            Subtract(multipliers[^1].Value, upper[step], row);
        }
    }

    /// <summary>Solves with a factor that is not singular. The right-hand side is overwritten.</summary>
    public void Solve(ulong[] side, ulong[] solution)
    {
        var field = prime;
        for (int step = 0; step < pivots.Count; step++)
        {
            if (lower[step] is { IsEmpty: false } multipliers)
                side[pivots[step].Row] = field.Subtract(side[pivots[step].Row], field.Dot(multipliers, side));
        }
        for (int step = pivots.Count - 1; step >= 0; step--)
        {
            var (row, column, inverse) = pivots[step];
            solution[column] = field.Multiply(field.Subtract(side[row], field.Dot(upper[step], solution)), inverse);
        }
    }

    /// <summary>The same with the transposed matrix.</summary>
    public void SolveTransposed(ulong[] side, ulong[] solution)
    {
        for (int step = 0; step < pivots.Count; step++)
        {
            var (row, column, inverse) = pivots[step];
            Subtract(solution[row] = prime.Multiply(side[column], inverse), upper[step], side);
        }
        for (int step = pivots.Count - 1; step >= 0; step--)
            Subtract(solution[pivots[step].Row], lower[step], solution);
    }

    private void Subtract(ulong multiple, ReadOnlySpan<(int Index, ulong Value)> sparse, ulong[] dense)
    {
        foreach (var (index, value) in multiple == 0 ? [] : sparse)
            dense[index] = prime.Subtract(dense[index], prime.Multiply(multiple, value));
    }
}
