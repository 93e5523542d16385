using ParallelLp.Core.Exact;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Core.Models;

/// <summary>
/// What the doubles of a model have lost of the decimals in its file, as <see cref="WrittenNumber.Lost"/> defines that.
/// Only long numbers and sums lose anything, so for most files this is empty.
/// </summary>
internal sealed class LostDigits
{
    /// <summary>The row of the costs, and the column of the constant and of the rows' sides.</summary>
    public const int None = -1;

    private readonly Dictionary<(int Row, int Column), Numeral> coefficients = [];
    private readonly Dictionary<(int Row, int Column, bool IsUpper), Numeral> bounds = [];

    public bool IsEmpty => coefficients.Count + bounds.Count == 0;

    /// <summary>Notes a term of an entry, a cost or the constant.</summary>
    public void AddTerm(int row, int column, WrittenNumber term) => Add(row, column, term.Lost);

    /// <summary>Notes that two doubles were added to give an entry, a cost or the constant.</summary>
    public void AddSum(int row, int column, double first, double second) =>
        AddTerm(row, column, (WrittenNumber)first + second);

    public void SetColumnBound(int column, bool isUpper, WrittenNumber bound) =>
        Set((None, column, isUpper), bound.Lost);

    public void SetSides(int row, WrittenNumber lower, WrittenNumber upper)
    {
        Set((row, None, false), lower.Lost);
        Set((row, None, true), upper.Lost);
    }

    /// <summary>
    /// Whether a column with at most one row has lost anything that <see cref="Dissolve"/> cannot keep.
    /// </summary>
    public bool WouldLose(int column, ReadOnlySpan<int> rows) => rows is [int row]
        ? coefficients.ContainsKey((row, column)) || coefficients.ContainsKey((None, column))
            || bounds.ContainsKey((row, None, false)) || bounds.ContainsKey((row, None, true))
        : bounds.ContainsKey((None, column, false)) || bounds.ContainsKey((None, column, true));

    /// <summary>
    /// Forgets a column whose cost joins the constant, and whose bounds become the sides of its rows.
    /// </summary>
    public void Dissolve(int column, ReadOnlySpan<int> rows)
    {
        if (coefficients.Remove((None, column), out var cost))
            Add(None, None, cost);
        foreach (bool isUpper in (ReadOnlySpan<bool>)[false, true])
        {
            bounds.Remove((None, column, isUpper), out var bound);
            foreach (int row in rows)
                Set((row, None, isUpper), bound);
        }
    }

    /// <summary>The program as it was written, given its doubles.</summary>
    public ExactProgram Restore(LinearProgram doubles)
    {
        var plain = ExactProgram.OfDecimals(doubles, Numeral.RecoverableDigits);
        if (IsEmpty)
            return plain;

        var (matrix, entries) = RestoreMatrix(doubles.Matrix);
        var (cost, costs) = Restore(doubles.Cost, column => coefficients.GetValueOrDefault((None, column)));
        var (lower, lowers) = Restore([.. doubles.Lower, .. doubles.RowLower], variable => OfBound(variable, false));
        var (upper, uppers) = Restore([.. doubles.Upper, .. doubles.RowUpper], variable => OfBound(variable, true));
        var constant = plain.Constant + coefficients.GetValueOrDefault((None, None));
        int columns = doubles.Columns;
        var rounded = new LinearProgram(matrix, cost, ExactProgram.Round(constant),
            lower[..columns], upper[..columns], lower[columns..], upper[columns..]);
        return new ExactProgram(rounded, entries, costs, constant, lowers, uppers);

        Numeral OfBound(int variable, bool isUpper) => bounds.GetValueOrDefault(
            variable < doubles.Columns ? (None, variable, isUpper) : (variable - doubles.Columns, None, isUpper));
    }

    private static (double[] Rounded, Func<int, Numeral> Exact) Restore(double[] doubles, Func<int, Numeral> lostAt)
    {
        var (rounded, restored) = (doubles.ToArray(), new Dictionary<int, Numeral>());
        for (int k = 0; k < doubles.Length; k++)
        {
            if (double.IsFinite(doubles[k]) && lostAt(k) is { Sign: not 0 } lost)
                rounded[k] = ExactProgram.Round(restored[k] = (WrittenNumber.Recover(doubles[k]) + lost).Shortest());
        }
        return (rounded, k => restored.TryGetValue(k, out var exact) ? exact : WrittenNumber.Recover(doubles[k]));
    }

    /// <summary>
    /// An entry whose double is zero has no place in the matrix, and needs one if it has lost anything.
    /// </summary>
    private (SparseMatrix, Func<int, Numeral>) RestoreMatrix(SparseMatrix doubles)
    {
        var lostIn = coefficients.Keys.Where(key => key.Row != None).ToLookup(key => key.Column, key => key.Row);
        var start = new int[doubles.Columns + 1];
        List<(int Row, int Column)> places = [];
        List<double> values = [];
        for (int column = 0; column < doubles.Columns; start[++column] = places.Count)
        {
            int[] rows = doubles.Indices(column).ToArray();
            foreach (int row in lostIn.Contains(column) ? rows.Union(lostIn[column]).Order().ToArray() : rows)
            {
                places.Add((row, column));
                values.Add(Array.BinarySearch(rows, row) is >= 0 and int place ? doubles.Values(column)[place] : 0);
            }
        }
        var (rounded, exact) = Restore([.. values], place => coefficients.GetValueOrDefault(places[place]));
        return (new SparseMatrix(doubles.Rows, start, [.. places.Select(place => place.Row)], rounded), exact);
    }

    private void Add(int row, int column, Numeral lost)
    {
        if (lost.Sign != 0)
            coefficients[(row, column)] = coefficients.GetValueOrDefault((row, column)) + lost;
    }

    private void Set((int, int, bool) place, Numeral lost)
    {
        if (lost.Sign != 0)
            bounds[place] = lost;
        else if (bounds.Count > 0)
            bounds.Remove(place);
    }
}
