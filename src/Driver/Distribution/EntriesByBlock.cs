using System.Runtime.InteropServices;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Driver.Distribution;

/// <summary>Groups the entries of one line at a time by the blocks of their rows, with a counting sort.</summary>
internal sealed class EntriesByBlock
{
    private readonly List<int> blocks = [];
    private (int Start, int Count)[] groups = [];
    private int[] entries = [];

    /// <summary>The places in the matrix of the last line's entries in a block, ascending.</summary>
    public ReadOnlySpan<int> this[int block] => entries.AsSpan(groups[block].Start, groups[block].Count);

    /// <summary>Returns the blocks in which the line has entries, ascending.</summary>
    /// <param name="matrix">Its columns are the lines.</param>
    /// <param name="line">The one to sort.</param>
    /// <param name="blockOf">The block of each row.</param>
    /// <param name="used">The rows that take part, or null for all.</param>
    public ReadOnlySpan<int> Sort(SparseMatrix matrix, int line, int[] blockOf, bool[]? used)
    {
        foreach (int block in blocks)
            groups[block] = default;
        blocks.Clear();
        var rows = matrix.Indices(line);
        foreach (int row in rows)
        {
            if (used?[row] != false)
                Count(blockOf[row]);
        }

        blocks.Sort();
        int start = 0;
        foreach (int block in blocks)
            (groups[block], start) = ((start, 0), start + groups[block].Count);
        if (entries.Length < start)
            entries = new int[Math.Max(start, 2 * entries.Length)];
        for (int k = 0, first = matrix.Start[line]; k < rows.Length; k++)
        {
            if (used?[rows[k]] == false)
                continue;
            ref var group = ref groups[blockOf[rows[k]]];
            entries[group.Start + group.Count++] = first + k;
        }
        return CollectionsMarshal.AsSpan(blocks);
    }

    private void Count(int block)
    {
        if (block >= groups.Length)
            Array.Resize(ref groups, 2 * block + 1);
        if (groups[block].Count++ == 0)
            blocks.Add(block);
    }
}
