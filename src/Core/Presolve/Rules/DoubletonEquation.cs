using ParallelLp.Core.Presolve.Editing;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>
/// In a·x + b·y = c, the bounds of x become bounds on y, and then x is substituted out.
/// The undo is that of <see cref="Substitution"/>, and then that of <see cref="BoundTransfer"/>.
/// </summary>
internal sealed class DoubletonEquation() : RowRule("doubleton equations")
{
    /// <summary>An error in y reaches x multiplied by b/a, which is kept below this.</summary>
    private const double LargestRatio = 1e3;

    /// <summary>
    /// The two columns become one, and this limits the entries that their union can add to AAᵀ. It does not apply
    /// while rows outnumber columns, since AᵀA is then the likelier factor, and that only gains.
    /// </summary>
    private const int MostFill = 4096;

    public override bool TryRemove(WorkingProgram program, int row)
    {
        var matrix = program.Matrix;
        var sides = program.Sides(row);
        if (matrix.RowLength(row) != 2 || !sides.IsPoint)
            return false;

        var entries = matrix.Row(row);
        var (x, a, y, b) = (entries.Index[0], entries.Value[0], entries.Index[1], entries.Value[1]);
        int xLength = matrix.ColumnLength(x), yLength = matrix.ColumnLength(y);
        if ((xLength - 2L) * (yLength - 2) > MostFill && matrix.RowsLeft <= matrix.ColumnsLeft)
            return false;

        bool isBalanced = Math.Abs(a) <= LargestRatio * Math.Abs(b) && Math.Abs(b) <= LargestRatio * Math.Abs(a);
        bool prefersY = program.OwnsColumn(x) == program.OwnsColumn(y) ? yLength < xLength : program.OwnsColumn(y);
        if (isBalanced ? prefersY : Math.Abs(b) > Math.Abs(a))
            (x, a, y, b) = (y, b, x, a);
        if (!program.OwnsColumn(x))
            return false;
        if (BoundTransfer.TryNarrow(program, row, y, b, (sides - a * program.Bounds(x)) / b))
            Substitution.Eliminate(program, row, x, a, sides.Lower);
        return true;
    }
}
