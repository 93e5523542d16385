using ParallelLp.ParallelCholesky.Mapping;

namespace ParallelLp.ParallelCholesky.Parts;

/// <summary>Adds one root's entries for a cell of the grid to those of an earlier root, in the cell's buffer.</summary>
/// <param name="Cell">The cell's number. In <see cref="TopTerms"/>, which belong to one cell, it is 0.</param>
/// <param name="IsEarly">Whether the rank that has both roots does it, and so does not send the later one.</param>
/// <param name="To">Where the earlier root's entries start.</param>
/// <param name="From">Where the later one's do.</param>
/// <param name="Length">How many each has.</param>
internal readonly record struct UpdateSum(int Cell, bool IsEarly, long To, long From, int Length);

/// <summary>
/// Plans the sums of update matrices that come before the top is assembled (fan-in, after Ashcraft, Eisenstat and Liu).
/// The scenarios of a two-stage model leave a long run of roots that all update the same rows, and the few ranks that
/// hold those would have to receive and add every one. So such a run is summed pairwise, in a binary tree that the
/// run alone fixes. A rank adds up each branch that it wholly holds before it sends anything.
/// </summary>
internal sealed class FanIn
{
    /// <summary>A shorter run, or one of smaller matrices, does not repay cutting a message into several.</summary>
    private const int FewestRoots = 8, FewestRows = 32;

    private readonly RankMap map;
    private readonly int[] roots;

    /// <summary>For each root that is added to another, how many roots earlier that is. Else it is 0.</summary>
    private readonly int[] distance;
    private readonly bool[] isEarly;

    /// <param name="map">Where the roots are.</param>
    /// <param name="roots">Their fronts, ascending. A root is named by its place in this list.</param>
    public FanIn(RankMap map, int[] roots)
    {
        (this.map, this.roots, distance, isEarly) = (map, roots, new int[roots.Length], new bool[roots.Length]);
        var rankOf = new int[roots.Length];
        for (int root = 0, rank = 0; root < roots.Length; rankOf[root++] = rank)
        {
            while (roots[root] >= map.FrontsOf(rank).End.Value)
                rank++;
        }
        for (int first = 0, end; first < roots.Length; first = end)
        {
            end = EndOfRun(first);
            for (int place = 1; end - first >= FewestRoots && place < end - first; place++)
            {
                // The root at this place has the sum of as many roots as the lowest bit of the place says.
                int root = first + place, branch = distance[root] = place & -place;
                isEarly[root] = rankOf[root - branch] == rankOf[Math.Min(root + branch, end) - 1];
            }
        }
    }

    /// <summary>Puts sums in an order in which each comes after those that it needs.</summary>
    public static UpdateSum[] InOrder(IEnumerable<UpdateSum> sums) =>
        [.. sums.OrderBy(sum => (sum.Cell, BranchEnd: 2 * sum.From - sum.To, sum.From - sum.To))];

    /// <summary>Whether a root goes into the sum of an earlier one, and so is not assembled by itself.</summary>
    public bool IsSummed(int root) => distance[root] > 0;

    /// <summary>The sum that takes such a root, whose entries for a cell lie at the given offset.</summary>
    public UpdateSum SumOf(int root, int cell, long offset, int length) =>
        new(cell, isEarly[root], offset - (long)distance[root] * length, offset, length);

    /// <summary>The sums that a rank takes before it sends, with offsets into what it has for each cell.</summary>
    public UpdateSum[] EarlySums(int rank)
    {
        var (fronts, cells) = (map.FrontsOf(rank), map.Top.Grid.Cells.Length);
        var (sums, before, after) = (new List<UpdateSum>(), new long[cells], new long[cells]);
        int counted = fronts.Start.Value, found = Array.BinarySearch(roots, counted);
        for (int root = found < 0 ? ~found : found; root < roots.Length && roots[root] < fronts.End.Value; root++)
        {
            if (!isEarly[root])
                continue;
            map.CountUpdates(counted..roots[root], after);
            after.CopyTo(before, 0);
            counted = roots[root] + 1;
            map.CountUpdates(roots[root]..counted, after);
            for (int cell = 0; cell < cells; cell++)
            {
                if (after[cell] > before[cell])
                    sums.Add(SumOf(root, cell, before[cell], (int)(after[cell] - before[cell])));
            }
        }
        return InOrder(sums);
    }

    private int EndOfRun(int first)
    {
        ReadOnlySpan<int> rows = map.Symbolic.Rows[roots[first]];
        int end = first + 1;
        while (rows.Length >= FewestRows && end < roots.Length && rows.SequenceEqual(map.Symbolic.Rows[roots[end]]))
            end++;
        return end;
    }
}
