using ParallelLp.Core.Sparse;
using ParallelLp.Driver.Systems;
using ParallelLp.ParallelCholesky.Mapping;

namespace ParallelLp.Driver.Distribution;

/// <summary>
/// Cuts the elimination order into blocks that depend on the problem alone, and gives each to a rank. A bundle of
/// subtrees is one block and stays with its part of the factor, so a right-hand side is born where the solve needs it.
/// The places above the subtrees are cut into blocks of equal work, which go to the ranks that have least. So are those
/// of an outsized bundle, such as a long chain of fronts, which would otherwise keep most of the vectors on one rank.
/// </summary>
internal sealed class VectorBlocks
{
    /// <summary>The passes over a row's or a column's vector entries cost about as much as so many nonzeros.</summary>
    private const int RowWork = 2, ColumnWork = 6;

    /// <summary>The most equal blocks in all, and the number of them that an outsized bundle would fill.</summary>
    private const int MostEqualBlocks = 512, OutsizedBlocks = 32;

    private const int Unassigned = -1;

    private readonly List<int> starts = [0];
    private readonly List<int> owners = [];
    private readonly long[] work;
    private readonly long even;

    private VectorBlocks(SparseMatrix matrix, Anchors anchors, RankMap map)
    {
        (work, Ranks) = (new long[anchors.Places], map.ActiveRanks);
        for (int i = 0; i < matrix.Rows; i++)
            work[anchors.Rows[i]] += RowWork + matrix.Transposed.Count(i);
        for (int j = 0; j < matrix.Columns; j++)
            work[anchors.Columns[j]] += ColumnWork + matrix.Count(j);

        var symbolic = map.Symbolic;
        even = Math.Max(symbolic.Grain.LeastVectorBlock, Sum(work) / MostEqualBlocks);
        for (int rank = 0; rank < Ranks; rank++)
        {
            for (var (bundle, last) = map.BundlesOf(rank); bundle < last; bundle++)
            {
                int end = symbolic.Numbering.FirstPlace[symbolic.Subtrees.BundleStart[bundle + 1]];
                if (Sum(work.AsSpan(starts[^1]..end)) > OutsizedBlocks * even)
                    AddEqualBlocks(end);
                else
                    Add(end, rank);
            }
        }
        AddEqualBlocks(work.Length);
        AssignTheRest();
    }

    private int Ranks { get; }

    private int Count => owners.Count;

    public static Blocking Of(Candidate system, RankMap map)
    {
        var anchors = new Anchors(system, map.Symbolic.Numbering);
        var blocks = new VectorBlocks(system.Matrix, anchors, map);
        return new Blocking(anchors.Rows, anchors.Columns, [.. blocks.starts], [.. blocks.owners], blocks.Ranks);
    }

    private static long Sum(ReadOnlySpan<long> work)
    {
        long sum = 0;
        foreach (long each in work)
            sum += each;
        return sum;
    }

    /// <summary>The load that ranks are filled up to, if so much work is added to those that have least.</summary>
    private static double Level(long[] loads, double added)
    {
        long[] ascending = [.. loads.Order()];
        int filled = 1;
        for (added += ascending[0]; filled < loads.Length && ascending[filled] < added / filled; filled++)
            added += ascending[filled];
        return added / filled;
    }

    private void Add(int end, int owner)
    {
        starts.Add(end);
        owners.Add(owner);
    }

    private void AddEqualBlocks(int end)
    {
        long gathered = 0;
        for (int place = starts[^1]; place < end; place++)
        {
            if ((gathered += work[place]) < even && place + 1 < end)
                continue;
            Add(place + 1, Unassigned);
            gathered = 0;
        }
    }

    private long WorkOf(int block) => Sum(work.AsSpan(starts[block]..starts[block + 1]));

    /// <summary>Each rank gets a run of the blocks left, since neighbours in the order share most entries.</summary>
    private void AssignTheRest()
    {
        var (loads, left) = (new long[Ranks], new Queue<int>());
        for (int block = 0; block < Count; block++)
        {
            if (owners[block] == Unassigned)
                left.Enqueue(block);
            else
                loads[owners[block]] += WorkOf(block);
        }
        double level = Level(loads, left.Sum(WorkOf)), room = 0;
        for (int rank = 0; rank < Ranks; rank++)
        {
            room += Math.Max(level - loads[rank], 0);
            while (left.TryPeek(out int block) && (WorkOf(block) <= 2 * room || rank == Ranks - 1))
                (owners[left.Dequeue()], room) = (rank, room - WorkOf(block));
        }
    }
}
