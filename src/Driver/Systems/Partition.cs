using ParallelLp.Core.Sparse;
using ParallelLp.Driver.Forms;
using ParallelLp.ParallelCholesky;

namespace ParallelLp.Driver.Systems;

/// <summary>
/// The rows and columns by their part in a <see cref="Candidate"/>, and what remains of K, written as
/// diagonal + B·D·Bᵀ + border. Its nodes are the kept rows and then the held columns. B is made of the eliminated
/// columns of A, or else of its eliminated rows. For plain ADAᵀ the lists are empty, and B is A itself.
/// </summary>
internal sealed class Partition
{
    public Partition(StandardForm form, Candidate rule)
    {
        var matrix = form.Matrix;
        IsDefinite = rule.IsDefinite;
        if (IsDefinite)
        {
            MatrixForm = new MatrixForm(matrix, SparseMatrix.Zero(form.Rows, form.Rows), Signs(form.Rows, 0));
            return;
        }

        HeldColumns = Those(form.Columns, rule.Holds);
        FoldedColumns = Those(form.Columns, rule.Folds);
        EliminatedColumns = Those(form.Columns, j => matrix.Count(j) > 0 && !rule.Holds(j) && !rule.Folds(j));
        EliminatedRows = Those(form.Rows, rule.Eliminates);
        KeptRows = Those(form.Rows, i => !rule.Eliminates(i));

        int kept = KeptRows.Length, order = kept + HeldColumns.Length;
        var rowNode = Nodes(form.Rows, KeptRows, 0);
        var product = EliminatedRows.Length == 0
            ? Select(matrix, EliminatedColumns, rowNode, order, 0)
            : Select(matrix.Transposed, EliminatedRows, Nodes(form.Columns, HeldColumns, kept), order, 0);
        var border = Select(matrix, HeldColumns, rowNode, order, kept);
        MatrixForm = new MatrixForm(product, border, Signs(kept, HeldColumns.Length));
        Weak = FindWeak(form, rowNode);
    }

    public bool IsDefinite { get; }

    public int[] HeldColumns { get; } = [];

    public int[] FoldedColumns { get; } = [];

    public int[] EliminatedColumns { get; } = [];

    public int[] KeptRows { get; } = [];

    public int[] EliminatedRows { get; } = [];

    public MatrixForm MatrixForm { get; }

    /// <summary>The nodes with almost no diagonal: free columns, and rows that nothing was added to.</summary>
    public bool[]? Weak { get; }

    private static int[] Those(int length, Func<int, bool> belongs) => [.. Enumerable.Range(0, length).Where(belongs)];

    private static sbyte[] Signs(int rows, int columns)
    {
        var sign = new sbyte[rows + columns];
        sign.AsSpan(0, rows).Fill(1);
        sign.AsSpan(rows).Fill(-1);
        return sign;
    }

    /// <summary>The node of each of <paramref name="length"/> items: its place among the members, or −1.</summary>
    private static int[] Nodes(int length, int[] members, int first)
    {
        var node = new int[length];
        Array.Fill(node, -1);
        for (int k = 0; k < members.Length; k++)
            node[members[k]] = first + k;
        return node;
    }

    /// <summary>
    /// The given columns after <paramref name="blank"/> empty ones, with each row renamed to its node, or left out if
    /// that is −1.
    /// </summary>
    private static SparseMatrix Select(SparseMatrix matrix, int[] columns, int[] node, int nodes, int blank)
    {
        var start = new int[blank + columns.Length + 1];
        for (int k = 0, count = 0; k < columns.Length; k++)
        {
            foreach (int row in matrix.Indices(columns[k]))
                count += node[row] >= 0 ? 1 : 0;
            start[blank + k + 1] = count;
        }

        var index = GC.AllocateUninitializedArray<int>(start[^1]);
        var value = GC.AllocateUninitializedArray<double>(start[^1]);
        for (int k = 0, place = 0; k < columns.Length; k++)
        {
            var rows = matrix.Indices(columns[k]);
            var entries = matrix.Values(columns[k]);
            for (int e = 0; e < rows.Length; e++)
            {
                if (node[rows[e]] >= 0)
                    (index[place], value[place++]) = (node[rows[e]], entries[e]);
            }
        }
        return new SparseMatrix(nodes, start, index, value);
    }

    private bool[] FindWeak(StandardForm form, int[] rowNode)
    {
        var weak = new bool[MatrixForm.Order];
        weak.AsSpan(0, KeptRows.Length).Fill(true);
        for (int k = 0; k < HeldColumns.Length; k++)
            weak[KeptRows.Length + k] = HeldColumns[k] >= form.Bounded;

        foreach (int node in MatrixForm.Product.Index)
            weak[node] = false;
        foreach (int j in FoldedColumns)
        {
            if (rowNode[form.Matrix.Indices(j)[0]] is >= 0 and int node)
                weak[node] = false;
        }
        return weak;
    }
}
