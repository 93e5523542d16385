namespace ParallelLp.Domains.Posting;

/// <summary>Numbered things, of which each rank has a run, in the ranks' order.</summary>
/// <param name="First">The first of each rank's run, and last the number of things.</param>
internal sealed record Dealing(int[] First)
{
    public int Count => First[^1];

    public static Dealing Even(int count, int ranks) =>
        new([.. Enumerable.Range(0, ranks + 1).Select(rank => (int)((long)rank * count / ranks))]);

    /// <summary>Makes the heaviest run as light as it can be.</summary>
    public static Dealing ByWeight(long[] weights, int ranks)
    {
        long tooLight = weights.Max() - 1, enough = weights.Sum();
        while (enough - tooLight > 1)
        {
            long middle = (tooLight + enough) / 2;
            (tooLight, enough) = Filled(weights, ranks, middle).Count < weights.Length
                ? (middle, enough)
                : (tooLight, middle);
        }
        return Filled(weights, ranks, enough);
    }

    public int CountOn(int rank) => First[rank + 1] - First[rank];

    /// <summary>The last rank is filled first, so that rank 0, which has other duties, gets what is left.</summary>
    private static Dealing Filled(long[] weights, int ranks, long most)
    {
        var first = new int[ranks + 1];
        int next = first[ranks] = weights.Length;
        for (int rank = ranks - 1; rank >= 0; first[rank--] = next)
        {
            for (long room = most; next > 0 && weights[next - 1] <= room;)
                room -= weights[--next];
        }
        return new(Array.ConvertAll(first, thing => thing - next));
    }
}
