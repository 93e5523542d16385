using ParallelLp.Core.Memory;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.ParallelCholesky.Parts;
using ParallelLp.Ranks.Tasks;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.ParallelCholesky.Numeric;

/// <summary>
/// The tasks that factor one rank's bundles, and the messages that take their update matrices to the cells of the grid.
/// The sums of the <see cref="FanIn"/> come before and after those. A matrix that has gone into a sum leaves a gap in
/// the buffers, which is not sent.
/// </summary>
internal sealed unsafe class UpdateExchange
{
    private readonly TaskGraph graph;

    /// <summary>The buffer and the sums of each task of the kind <see cref="Operation.SumUpdates"/>.</summary>
    private readonly List<(nint Buffer, UpdateSum[] Sums)> summing = [];

    public UpdateExchange(TaskGraph graph, RankPart rankPart, int rank, Arena arena)
    {
        this.graph = graph;
        var (part, cells) = (rankPart.Subtrees, rankPart.Map.Grid.Cells);
        int factored = graph.Join();
        for (int bundle = 0; bundle < part.Count; bundle++)
        {
            long largestFirst = part.Bundles[bundle].FactorEntry - part.Bundles[bundle + 1].FactorEntry;
            graph.Require(factored, graph.Add(new Work(Operation.FactorSubtrees, bundle), largestFirst));
        }

        SendBuffers = new nint[cells.Length];
        (ReceiveBuffers, Arrived) = (new nint[rankPart.Terms.Length], new int[rankPart.Terms.Length]);
        var early = rankPart.EarlySums.ToLookup(sum => sum.Cell);
        for (int cell = 0, own = 0; cell < cells.Length; cell++)
        {
            if (cells[cell].Rank == rank)
            {
                var terms = rankPart.Terms[own];
                double* buffer = arena.Take<double>(terms.UpdatesBefore[^1]);
                (ReceiveBuffers[own], SendBuffers[cell]) = ((nint)buffer, (nint)(buffer + terms.UpdatesBefore[rank]));
                int arrived = AddReceives(buffer, terms, rank, AddSums(SendBuffers[cell], early[cell], factored));
                Arrived[own++] = AddSums((nint)buffer, terms.Sums.Where(sum => !sum.IsEarly), arrived);
            }
            else if (part.UpdatesBefore[part.Count * cells.Length + cell] is > 0 and long entries)
            {
                double* buffer = arena.Take<double>(entries);
                int summed = AddSums(SendBuffers[cell] = (nint)buffer, early[cell], factored);
                foreach (var (start, length) in Between(early[cell], 0, entries))
                    graph.Send(Operation.UpdateMatrices, cells[cell].Rank, buffer + start, length, summed);
            }
        }
    }

    /// <summary>Where the update entries for each cell of the grid go.</summary>
    public nint[] SendBuffers { get; }

    /// <summary>Where those of all ranks arrive, for each of this rank's cells.</summary>
    public nint[] ReceiveBuffers { get; }

    /// <summary>For each of this rank's cells, the node after which all its update entries are there.</summary>
    public int[] Arrived { get; }

    public void Sum(int task)
    {
        double* buffer = (double*)summing[task].Buffer;
        foreach (var sum in summing[task].Sums)
            DenseKernels.Add(buffer + sum.To, buffer + sum.From, sum.Length);
    }

    /// <summary>The stretches of a range of a buffer that lie between the gaps which some sums leave there.</summary>
    private static IEnumerable<(long Start, long Length)> Between(IEnumerable<UpdateSum> sums, long start, long end)
    {
        foreach (var gap in sums.OrderBy(sum => sum.From))
        {
            if (gap.From > start)
                yield return (start, gap.From - start);
            start = gap.From + gap.Length;
        }
        if (end > start)
            yield return (start, end - start);
    }

    /// <summary>Returns the node after which they are done.</summary>
    private int AddSums(nint buffer, IEnumerable<UpdateSum> sums, int after)
    {
        if (!sums.Any())
            return after;
        summing.Add((buffer, [.. sums]));
        return graph.Add(new Work(Operation.SumUpdates, summing.Count - 1), priority: -1, after);
    }

    private int AddReceives(double* buffer, TopTerms terms, int rank, int ownAreReady)
    {
        var (before, arrived) = (terms.UpdatesBefore, graph.Join(ownAreReady));
        for (int other = 0; other < before.Length - 1; other++)
        {
            var (first, end) = (before[other], before[other + 1]);
            var gaps = terms.Sums.Where(sum => sum.IsEarly && sum.From >= first && sum.From < end);
            foreach (var (start, length) in other == rank ? [] : Between(gaps, first, end))
                graph.Require(arrived, graph.Receive(other, buffer + start, length));
        }
        return arrived;
    }
}
