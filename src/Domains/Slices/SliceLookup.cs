using ParallelLp.Ranks.Communication;

namespace ParallelLp.Domains.Slices;

/// <summary>
/// Fetches the entries of any lines from vectors that lie on the ranks in slices. All ranks call each member together.
/// </summary>
internal sealed class SliceLookup
{
    private readonly Communicator ranks;
    private readonly SliceOwners owners;
    private readonly int[][] wanted;

    /// <summary>The lines that each rank wants of this one.</summary>
    private readonly int[][] asked;

    /// <param name="ranks">All ranks.</param>
    /// <param name="owners">Where the slices are.</param>
    /// <param name="wanted">Lists of the lines that this rank wants.</param>
    public SliceLookup(Communicator ranks, SliceOwners owners, int[][] wanted)
    {
        (this.ranks, this.owners, this.wanted) = (ranks, owners, wanted);
        List<int>[] ofOwner = [.. Enumerable.Range(0, ranks.Size).Select(_ => new List<int>())];
        int slice = 0;
        foreach (int line in wanted.SelectMany(lines => lines))
            ofOwner[owners.Rank[Seek(ref slice, line)]].Add(line);
        asked = ranks.AllToAll(Array.ConvertAll(ofOwner, lines => lines.ToArray()));
    }

    /// <summary>
    /// Takes a vector's entries in this rank's slices, and returns those of each list times a factor.
    /// </summary>
    public double[][] Fetch(double[][] own, double factor = 1)
    {
        var (bySlice, next, slice) = (new double[owners.Count][], 0, 0);
        for (int k = 0; k < owners.Count; k++)
            bySlice[k] = owners.Rank[k] == ranks.Rank ? own[next++] : [];
        double Own(int line) => factor * bySlice[Seek(ref slice, line)][line - owners.First[slice]];
        double[][] answers = ranks.AllToAll(Array.ConvertAll(asked, lines => Array.ConvertAll(lines, Own)));

        var taken = new int[ranks.Size];
        return Array.ConvertAll(wanted, lines => Array.ConvertAll(lines, line =>
        {
            int owner = owners.Rank[Seek(ref slice, line)];
            return answers[owner][taken[owner]++];
        }));
    }

    /// <summary>Moves to a line's slice, which is usually that of the line before.</summary>
    private int Seek(ref int slice, int line) =>
        line >= owners.First[slice] && line < owners.First[slice + 1] ? slice : slice = owners.SliceOf(line);
}
