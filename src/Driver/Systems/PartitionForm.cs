using ParallelLp.Core.Sparse;
using ParallelLp.ParallelCholesky;

namespace ParallelLp.Driver.Systems;

/// <summary>Writes what a <see cref="Partition"/> leaves of K as diagonal + B·D·Bᵀ + border.</summary>
internal static class PartitionForm
{
    public static MatrixForm Build(SparseMatrix matrix, Partition partition)
    {
        int kept = partition.KeptRows.Length, order = partition.Order;
        var sign = new sbyte[order];
        sign.AsSpan(0, kept).Fill(1);
        sign.AsSpan(kept).Fill(-1);

        var rowNode = Nodes(matrix.Rows, partition.KeptRows, 0);
        var product = partition.EliminatedRows.Length == 0
            ? Select(matrix, partition.EliminatedColumns, rowNode, order, 0)
            : Select(matrix.Transposed, partition.EliminatedRows, Nodes(matrix.Columns, partition.HeldColumns, kept), order, 0);
        return new MatrixForm(product, Select(matrix, partition.HeldColumns, rowNode, order, kept), sign);
    }

    /// <summary>
    /// The given columns after <paramref name="blank"/> empty ones, with each row renamed to its node, or left out if
    /// that is −1.
    /// </summary>
    private static SparseMatrix Select(SparseMatrix matrix, int[] columns, int[] node, int nodes, int blank)
    {
        int most = 0;
        foreach (int column in columns)
            most += matrix.Count(column);

        var start = new int[blank + columns.Length + 1];
        var index = GC.AllocateUninitializedArray<int>(most);
        var value = GC.AllocateUninitializedArray<double>(most);
        int count = 0;
        for (int k = 0; k < columns.Length; k++)
        {
            var rows = matrix.Indices(columns[k]);
            var entries = matrix.Values(columns[k]);
            for (int e = 0; e < rows.Length; e++)
            {
                if (node[rows[e]] >= 0)
                    (index[count], value[count++]) = (node[rows[e]], entries[e]);
            }
            start[blank + k + 1] = count;
        }
        Array.Resize(ref index, count);
        Array.Resize(ref value, count);
        return new SparseMatrix(nodes, start, index, value);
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
}
