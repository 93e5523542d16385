using ParallelLp.Driver.Vectors;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Forms;

/// <summary>
/// Moves one kind of vector between the ranks and a whole copy on rank 0, in the standard form's order.
/// </summary>
/// <param name="ranks">All of them call each member together.</param>
/// <param name="ownLength">This rank's entries.</param>
/// <param name="entries">On rank 0, the index in the whole of each rank's entries, or −1 for padding.</param>
/// <param name="wholeLength">On rank 0, the padded length of the whole.</param>
internal sealed class VectorCollector(Communicator ranks, int ownLength, int[][] entries, int wholeLength)
    : IArchivedVector
{
    public void Transfer(double[] own, bool isRestoring, Action<double[]> use)
    {
        var whole = isRestoring ? new double[wholeLength] : Gather(own);
        use(whole);
        if (isRestoring)
            Scatter(whole, own);
    }

    /// <summary>Returns the whole on rank 0, and nothing elsewhere.</summary>
    public double[] Gather(double[] own)
    {
        if (ranks.Rank > 0)
            ranks.Link!.SendItems<double>(0, own.AsSpan(0, ownLength));
        var whole = new double[wholeLength];
        for (int rank = 0; rank < entries.Length; rank++)
        {
            var (indices, part) = (entries[rank], rank == 0 ? own : new double[entries[rank].Length]);
            if (rank > 0)
                ranks.Link!.ReceiveItems<double>(rank, part);
            for (int k = 0; k < indices.Length; k++)
            {
                if (indices[k] >= 0)
                    whole[indices[k]] = part[k];
            }
        }
        return whole;
    }

    /// <summary>Padding becomes zero.</summary>
    public void Scatter(double[] whole, double[] own)
    {
        if (ranks.Rank > 0)
            ranks.Link!.ReceiveItems(0, own.AsSpan(0, ownLength));
        for (int rank = 0; rank < entries.Length; rank++)
        {
            var part = Array.ConvertAll(entries[rank], index => index < 0 ? 0 : whole[index]);
            if (rank > 0)
                ranks.Link!.SendItems<double>(rank, part);
            else
                part.CopyTo(own, 0);
        }
    }
}

/// <summary>Which rows, columns and bounds of the standard form each rank has. It is empty but on rank 0.</summary>
internal sealed record EntryMap(int[][] Rows, int[][] Columns, int[][] Bounds, int Height, int Width, int BoundSlots)
{
    public static EntryMap Empty { get; } = new([], [], [], 0, 0, 0);
}

/// <summary>A collector for each kind of vector.</summary>
internal sealed class Collectors(Workspace space, EntryMap map)
{
    public VectorCollector Rows { get; } = new(space.Ranks, space.Form.Height, map.Rows, map.Height);

    public VectorCollector Columns { get; } = new(space.Ranks, space.Form.Width, map.Columns, map.Width);

    public VectorCollector Bounds { get; } =
        new(space.Ranks, space.Form.Bound.Length, map.Bounds, map.BoundSlots);

    public ArchivedVectors Archived => new(Rows, Columns, Bounds);

    public KktVector Gather(double[] x, double[] y) => new(Rows.Gather(y), Columns.Gather(x));
}
