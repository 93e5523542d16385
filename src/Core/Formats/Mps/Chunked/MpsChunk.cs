using ParallelLp.Core.Formats.Chunks;
using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats.Mps.Chunked;

/// <summary>What one chunk of an MPS file says. The members that its section has no use for are empty.</summary>
internal sealed class MpsChunk(int number, MpsSection section)
{
    public int Number => number;

    public MpsSection Section => section;

    /// <summary>The rows or the columns that it brings, without N rows.</summary>
    public NameList Defined { get; init; } = NameList.Empty;

    /// <summary>The rows or the columns that it refers to, each once. They are dropped when they are matched.</summary>
    public NameList Used { get; set; } = NameList.Empty;

    /// <summary>The type of each row.</summary>
    public char[] Types { get; init; } = [];

    /// <summary>
    /// The columns' entries. Until the rows are matched they count among those used, and include costs.
    /// </summary>
    public ColumnEntries Entries { get; init; } = new([0], [], [], []);

    /// <summary>Each integer marker, by the column that follows it, and whether it opens a run of integers.</summary>
    public (int Column, bool Opens)[] Markers { get; init; } = [];

    public Setting[] Settings { get; init; } = [];

    public List<Remark> Remarks { get; init; } = [];

    /// <summary>
    /// Changes the entries' rows to the model's, and takes out the costs, the zeros and the other N rows.
    /// </summary>
    public void RenumberEntries(int[] rowOf)
    {
        IrregularTextException.Unless(!rowOf.Contains(NameMatch.Unknown));
        var (start, index, value, cost) = Entries;
        for (int column = 0, entry = 0, kept = 0; column < cost.Length; start[++column] = kept)
        {
            bool isSorted = true;
            for (int end = start[column + 1], last = -1; entry < end; entry++)
            {
                int row = rowOf[index[entry]];
                if (row == MpsRows.Objective)
                    cost[column] += value[entry];
                if (row < 0 || value[entry] == 0)
                    continue;
                isSorted &= row > last;
                (index[kept], value[kept]) = (last = row, value[entry]);
                kept++;
            }
            if (!isSorted)
                index.AsSpan(start[column]..kept).Sort(value.AsSpan(start[column]..kept));
        }
    }

    /// <summary>The columns between integer markers, given whether the chunk starts between two.</summary>
    public int[] Marked(bool isInside)
    {
        List<int> marked = [];
        int from = 0;
        foreach (var (column, opens) in Markers.Append((Defined.Count, false)))
        {
            if (isInside)
                marked.AddRange(Enumerable.Range(from, column - from));
            (from, isInside) = (column, opens);
        }
        return [.. marked];
    }
}
