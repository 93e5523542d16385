using ParallelLp.Core.Sparse;

namespace ParallelLp.Simplex.Factorisation;

/// <summary>
/// Sparse Gaussian elimination of some columns of a matrix, after Suhl and Suhl. Column singletons go first and then
/// row singletons, which in most bases leaves little. The rest, the nucleus, goes to <see cref="Markowitz"/>. The
/// matrix may be rectangular or singular: rows and columns that get no pivot are simply left out of the sequence.
/// </summary>
internal sealed class LuElimination(WorkMeter meter)
{
    private readonly Markowitz markowitz = new(meter);
    private int[] rowCount = [];
    private int[] columnCount = [];
    private int[] stack = [];

    /// <summary>The matrix's rows lie in the pool of U, from this line on. Most become U's in place.</summary>
    private int firstRowLine;

    public PivotSequence Steps { get; } = new(meter.Memory);

    /// <summary>
    /// Column k of the matrix that is eliminated is column <paramref name="chosen"/>[k] of the one given.
    /// </summary>
    /// <param name="matrix">The matrix that holds the columns.</param>
    /// <param name="chosen">The columns to eliminate.</param>
    /// <param name="rules">The choice of pivots.</param>
    /// <param name="spareLines">Room for the lines that updates will add to U.</param>
    public void Run(SparseMatrix matrix, ReadOnlySpan<int> chosen, PivotRules rules, int spareLines = 0)
    {
        firstRowLine = Math.Min(matrix.Rows, chosen.Length) + spareLines;
        Steps.Reset(matrix.Rows, chosen.Length, firstRowLine);
        Load(matrix, chosen);
        TakeColumnSingletons(matrix, chosen, rules.ScreensSingletons ? rules.Dependence : 0);
        TakeRowSingletons(matrix, chosen, rules.ScreensSingletons ? rules.Threshold : 0);
        if (Steps.Count < Math.Min(matrix.Rows, chosen.Length))
            markowitz.Run(matrix, chosen, rules, Steps);
    }

    private static bool IsLargeEnough(double pivot, ReadOnlySpan<double> column, double share) =>
        pivot != 0 && (share == 0 || Math.Abs(pivot) >= share * DenseVectors.Largest(column));

    private void Load(SparseMatrix matrix, ReadOnlySpan<int> chosen)
    {
        if (rowCount.Length != matrix.Rows || columnCount.Length != chosen.Length)
        {
            (rowCount, columnCount) = (new int[matrix.Rows], new int[chosen.Length]);
            stack = new int[Math.Max(matrix.Rows, chosen.Length) + 1];
        }
        long entries = Steps.UpperRows.FillWithRows(firstRowLine, matrix, chosen);
        for (int column = 0; column < chosen.Length; column++)
            columnCount[column] = matrix.Count(chosen[column]);
        for (int row = 0; row < matrix.Rows; row++)
            rowCount[row] = Steps.UpperRows.Count(firstRowLine + row);
        meter.Add(8 * entries + 16L * matrix.Rows);
    }

    /// <summary>
    /// A column with one entry left is a pivot with an empty column of L. Its row goes to U as it is.
    /// </summary>
    private void TakeColumnSingletons(SparseMatrix matrix, ReadOnlySpan<int> chosen, double share)
    {
        var upper = Steps.UpperRows;
        for (int stacked = Singletons(columnCount, Steps.StepOfColumn); stacked > 0;)
        {
            int column = stack[--stacked];
            if (columnCount[column] != 1)
                continue;
            var rows = matrix.Indices(chosen[column]);
            var entries = matrix.Values(chosen[column]);
            int place = FirstActive(rows, Steps.StepOfRow), row = rows[place];
            if (!IsLargeEnough(entries[place], entries, share))
                continue;

            int step = Steps.Add(row, column, entries[place]);
            upper.TakeOver(step, firstRowLine + row);
            var others = upper.Indices(step);
            for (int k = 0; k < others.Length; k++)
            {
                // The stack has room for a column that is then not counted, which saves a branch.
                (stack[stacked], place) = (others[k], others[k] == column ? k : place);
                stacked += --columnCount[others[k]] == 1 ? 1 : 0;
            }
            upper.RemoveAt(step, place);
        }
    }

    /// <summary>A row with one entry left is a pivot with an empty row of U. Its column, divided, goes to L.</summary>
    private void TakeRowSingletons(SparseMatrix matrix, ReadOnlySpan<int> chosen, double share)
    {
        for (int stacked = Singletons(rowCount, Steps.StepOfRow); stacked > 0;)
        {
            int row = stack[--stacked];
            if (rowCount[row] != 1)
                continue;
            var columns = Steps.UpperRows.Indices(firstRowLine + row);
            int place = FirstActive(columns, Steps.StepOfColumn), column = columns[place];
            double pivot = Steps.UpperRows.Values(firstRowLine + row)[place];
            var others = matrix.Indices(chosen[column]);
            var values = matrix.Values(chosen[column]);
            if (!IsLargeEnough(pivot, values, share))
                continue;

            int step = Steps.Add(row, column, pivot);
            Steps.LowerColumns.Open(step, columnCount[column] - 1);
            for (int k = 0; k < others.Length; k++)
            {
                if (Steps.StepOfRow[others[k]] >= 0)
                    continue;
                Steps.LowerColumns.Append(step, others[k], values[k] / pivot);
                if (--rowCount[others[k]] == 1)
                    stack[stacked++] = others[k];
            }
        }
    }

    /// <summary>
    /// Stacks the lines that have one entry and no pivot yet, and returns their number. With a stack, a pivot is
    /// followed by those that it has freed, which are in the cache, and which a solve will meet together.
    /// </summary>
    private int Singletons(int[] count, int[] stepOf)
    {
        int stacked = 0;
        for (int line = count.Length - 1; line >= 0; line--)
        {
            if (count[line] == 1 && stepOf[line] < 0)
                stack[stacked++] = line;
        }
        return stacked;
    }

    private static int FirstActive(ReadOnlySpan<int> lines, int[] stepOf)
    {
        int place = 0;
        while (stepOf[lines[place]] >= 0)
            place++;
        return place;
    }
}
