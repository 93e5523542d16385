using ParallelLp.Core.Memory;
using ParallelLp.ParallelCholesky.Parts;
using ParallelLp.Ranks.Tasks;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.ParallelCholesky.Numeric;

/// <summary>
/// The tasks that factor one rank's bundles, and the messages that take their update matrices to the cells of the grid.
/// </summary>
internal sealed unsafe class UpdateExchange
{
    public UpdateExchange(TaskGraph graph, RankPart rankPart, int rank, Arena arena)
    {
        var (part, cells) = (rankPart.Subtrees, rankPart.Map.Grid.Cells);
        int factored = graph.Join();
        for (int bundle = 0; bundle < part.Count; bundle++)
        {
            long largestFirst = part.Bundles[bundle].FactorEntry - part.Bundles[bundle + 1].FactorEntry;
            graph.Require(factored, graph.Add(new Work(Operation.FactorSubtrees, bundle), largestFirst));
        }

        SendBuffers = new nint[cells.Length];
        (ReceiveBuffers, Arrived) = (new nint[rankPart.Terms.Length], new int[rankPart.Terms.Length]);
        for (int cell = 0, own = 0; cell < cells.Length; cell++)
        {
            if (cells[cell].Rank == rank)
            {
                var before = rankPart.Terms[own].UpdatesBefore;
                double* buffer = arena.Take<double>(before[^1]);
                (ReceiveBuffers[own], SendBuffers[cell]) = ((nint)buffer, (nint)(buffer + before[rank]));
                Arrived[own++] = AddReceives(graph, buffer, before, rank, factored);
            }
            else if (part.UpdatesBefore[part.Count * cells.Length + cell] is > 0 and long entries)
            {
                SendBuffers[cell] = (nint)arena.Take<double>(entries);
                graph.Send(Operation.UpdateMatrices, cells[cell].Rank, (double*)SendBuffers[cell], entries, factored);
            }
        }
    }

    /// <summary>Where the update entries for each cell of the grid go.</summary>
    public nint[] SendBuffers { get; }

    /// <summary>Where those of all ranks arrive, for each of this rank's cells.</summary>
    public nint[] ReceiveBuffers { get; }

    /// <summary>For each of this rank's cells, the node after which all its update entries have arrived.</summary>
    public int[] Arrived { get; }

    private static int AddReceives(TaskGraph graph, double* buffer, long[] before, int rank, int factored)
    {
        int arrived = graph.Join(factored);
        for (int other = 0; other < before.Length - 1; other++)
        {
            if (other != rank && before[other + 1] - before[other] is > 0 and long entries)
                graph.Require(arrived, graph.Receive(other, buffer + before[other], entries));
        }
        return arrived;
    }
}
