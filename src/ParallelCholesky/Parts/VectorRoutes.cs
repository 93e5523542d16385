using ParallelLp.Ranks.Communication;

namespace ParallelLp.ParallelCholesky.Parts;

/// <summary>Where the caller keeps the entries of its vectors. Any choice works, and changes no bit.</summary>
/// <param name="Nodes">The entry of each node, in diagonals, right-hand sides and solutions.</param>
/// <param name="Weights">The weight of each column of B.</param>
internal sealed record VectorHomes(Location[] Nodes, Location[] Weights);

/// <summary>
/// How entries travel between the caller's vectors and one rank's part of the factor. A solve works on the rank's
/// subtree pivots, then its bundles' boundaries, and then the nodes of the top whose entries the caller keeps here.
/// </summary>
/// <param name="Nodes">From a right-hand side to that work vector, and back to the solution.</param>
/// <param name="Upward">From the work vector to the slots that this rank solves for.</param>
/// <param name="UpwardSlots">The slot of each of those sums.</param>
/// <param name="Downward">From the solved slots back to the work vector.</param>
/// <param name="Diagonal">From the diagonal to the pivots in the head, and to the slots in the tail.</param>
/// <param name="Weights">From the weights to those of the subtrees, followed by those of the top.</param>
/// <param name="WorkLength">The length of the work vector.</param>
internal sealed record VectorRoutes(
    Redistribution Nodes,
    SparseSums Upward,
    int[] UpwardSlots,
    Redistribution Downward,
    Redistribution Diagonal,
    Redistribution Weights,
    int WorkLength)
{
    public static VectorRoutes Take(PeerStream stream) => new(
        Redistribution.Take(stream), SparseSums.Take(stream), stream.Take<int>(), Redistribution.Take(stream),
        Redistribution.Take(stream), Redistribution.Take(stream), stream.TakeValue<int>());

    public void Put(PeerStream stream)
    {
        Nodes.Put(stream);
        Upward.Put(stream);
        stream.Put(UpwardSlots);
        Downward.Put(stream);
        Diagonal.Put(stream);
        Weights.Put(stream);
        stream.PutValue(WorkLength);
    }
}
