using ParallelLp.Ranks.Communication;

namespace ParallelLp.Domains.Split;

/// <summary>
/// Moves vectors over the rows, or over the columns, of a <see cref="SplitProgram"/> between its domains and a whole
/// copy on rank 0, where the lines are in the order of their origins. All ranks call each member together.
/// </summary>
internal sealed class LineOrder
{
    private readonly Communicator ranks;
    private readonly int[] ownLengths;

    private LineOrder(Communicator ranks, int[] linkOrigins, int[][] ownOrigins)
    {
        (this.ranks, ownLengths) = (ranks, Array.ConvertAll(ownOrigins, origins => origins.Length));
        OwnPlaces = ranks.Gather(ArrayCollectives.Join(ownOrigins));
        LinkPlaces = ranks.Rank == 0 ? [.. linkOrigins] : [];
        Origins = Renumber([LinkPlaces, .. OwnPlaces]);
    }

    /// <summary>On rank 0, the origin of each line of the whole.</summary>
    public int[] Origins { get; }

    /// <summary>On rank 0, the place of each link in the whole.</summary>
    public int[] LinkPlaces { get; }

    /// <summary>On rank 0, the places of each rank's lines, domain after domain.</summary>
    public int[][] OwnPlaces { get; }

    public static LineOrder OfRows(Communicator ranks, SplitProgram program) =>
        new(ranks, program.LinkOrigins.Rows, Array.ConvertAll(program.Own, domain => domain.Origins.Rows));

    public static LineOrder OfColumns(Communicator ranks, SplitProgram program) =>
        new(ranks, program.LinkOrigins.Columns, Array.ConvertAll(program.Own, domain => domain.Origins.Columns));

    /// <summary>Returns the whole on rank 0, and nothing elsewhere.</summary>
    public T[] Gather<T>(DomainVector<T> vector)
        where T : unmanaged
    {
        var whole = GC.AllocateUninitializedArray<T>(Origins.Length);
        var parts = ranks.Gather(ArrayCollectives.Join(vector.Own));
        foreach (var (places, entries) in OwnPlaces.Zip(parts).Append((LinkPlaces, vector.Links)))
        {
            for (int k = 0; k < places.Length; k++)
                whole[places[k]] = entries[k];
        }
        return whole;
    }

    /// <summary>Only rank 0 has the whole.</summary>
    public DomainVector<T> Scatter<T>(T[]? whole)
        where T : unmanaged
    {
        T[] Pick(int[] places) => Array.ConvertAll(places, place => whole![place]);
        T[] links = ranks.BroadcastArray(Pick(LinkPlaces)), joined = ranks.Scatter(rank => Pick(OwnPlaces[rank]));
        int next = 0;
        return new(links, Array.ConvertAll(ownLengths, length => joined[next..(next += length)]));
    }

    /// <summary>Replaces each origin by its place among them all, and returns the origins in ascending order.</summary>
    private static int[] Renumber(int[][] lists)
    {
        var place = new int[lists.Max(list => list.Length == 0 ? 0 : list.Max() + 1)];
        foreach (int[] list in lists)
        {
            foreach (int origin in list)
                place[origin] = 1;
        }
        var origins = GC.AllocateUninitializedArray<int>(lists.Sum(list => list.Length));
        for (int origin = 0, next = 0; origin < place.Length; origin++)
        {
            if (place[origin] > 0)
                origins[place[origin] = next++] = origin;
        }
        foreach (int[] list in lists)
        {
            foreach (ref int line in list.AsSpan())
                line = place[line];
        }
        return origins;
    }
}
