using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Search;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Core.Presolve.Symmetry;

/// <summary>
/// Averaging a point over the classes of an equitable partition keeps it feasible and keeps its cost, so some optimum
/// has one value in each class of columns. The folded program has a column for that value, and one row of each class.
/// Undo: columns copy their class's value, and rows share its dual equally.
/// </summary>
internal sealed record Folding(Partition Rows, Partition Columns)
{
    public const string Name = "symmetric rows and columns";

    public RuleCount Removed => new(Name, Rows.ClassOf.Length - Rows.Count, Columns.ClassOf.Length - Columns.Count);

    /// <summary>Returns null if the program has too little symmetry to gain by it.</summary>
    public static Folding? Find(LinearProgram program, CancellationToken token) =>
        ColourRefinement.Find(program, token) is var (rows, columns) ? new Folding(rows, columns) : null;

    public LinearProgram Fold(LinearProgram program)
    {
        var cost = Columns.Pick(program.Cost);
        for (int j = 0; j < cost.Length; j++)
            cost[j] *= Columns.Size[j];
        return new LinearProgram(
            Fold(program.Matrix),
            cost,
            program.Constant,
            Columns.Pick(program.Lower),
            Columns.Pick(program.Upper),
            Rows.Pick(program.RowLower),
            Rows.Pick(program.RowUpper));
    }

    /// <summary>A class of columns gets the mean of its values, and a class of rows the sum of its duals.</summary>
    public Point Fold(Point original)
    {
        var folded = new Point(new double[Columns.Count], new double[Rows.Count]);
        for (int j = 0; j < original.Value.Length; j++)
            folded.Value[Columns.ClassOf[j]] += original.Value[j] / Columns.Size[Columns.ClassOf[j]];
        for (int i = 0; i < original.Dual.Length; i++)
            folded.Dual[Rows.ClassOf[i]] += original.Dual[i];
        return folded;
    }

    public Point Unfold(Point folded) => new(
        Array.ConvertAll(Columns.ClassOf, column => folded.Value[column]),
        Array.ConvertAll(Rows.ClassOf, row => folded.Dual[row] / Rows.Size[row]));

    /// <summary>
    /// A block's sum is that of one of its columns times their number, and each of its rows has an equal part.
    /// </summary>
    private SparseMatrix Fold(SparseMatrix matrix)
    {
        var start = new int[Columns.Count + 1];
        int most = Columns.First.Sum(matrix.Count), used = 0;
        var (index, value) = (new int[most], new double[most]);
        var sums = new SparseSum(Rows.Count);
        for (int j = 0; j < Columns.Count; j++)
        {
            sums.Clear();
            foreach (var (row, entry) in Line.Of(matrix, Columns.First[j]))
                sums.Add(Rows.ClassOf[row], entry, Math.Abs(entry));
            sums.DropZeros();
            var rows = index.AsSpan(used, sums.Touched.Length);
            sums.Touched.CopyTo(rows);
            rows.Sort();
            foreach (int row in rows)
                value[used++] = sums[row] * Columns.Size[j] / Rows.Size[row];
            start[j + 1] = used;
        }
        Array.Resize(ref index, used);
        Array.Resize(ref value, used);
        return new SparseMatrix(Rows.Count, start, index, value);
    }
}
