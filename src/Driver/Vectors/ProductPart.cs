using ParallelLp.Core.Sparse;
using ParallelLp.Core.Threading;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Vectors;

/// <summary>One rank's part of a matrix, for products with a distributed vector.</summary>
/// <param name="Lines">A column for each result that it computes, over its own inputs and then its ghosts.</param>
/// <param name="Places">The place of each of those results. All other places are left alone.</param>
/// <param name="Terms">A column for each partial sum, or copy of an input, that it computes for any rank.</param>
/// <param name="Sums">How those reach the ranks that need them.</param>
/// <param name="Targets">For each sum that arrives, the place of its ghost, or ~i if it adds to result i.</param>
internal sealed record ProductPart(SparseMatrix Lines, int[] Places, SparseMatrix Terms, SparseSums Sums, int[] Targets)
{
    /// <summary>The length that an input needs, to have room for the ghosts after the rank's own entries.</summary>
    public int InputLength => Lines.Rows;

    /// <summary>The lines as products read them, once they have been <see cref="Packed"/>.</summary>
    public SparseProduct? PackedLines { get; private init; }

    /// <summary>For a part that stays on this rank: the same, with only the packed copy of its lines.</summary>
    public ProductPart Packed(ThreadTeam team) =>
        this with { Lines = SparseMatrix.Zero(InputLength, 0), Places = [], PackedLines = new(Lines, team, Places) };

    public static ProductPart? Take(PeerStream stream) => stream.TakeValue<bool>()
        ? new(stream.TakeMatrix(), stream.Take<int>(), stream.TakeMatrix(), SparseSums.Take(stream), stream.Take<int>())
        : null;

    public static void Put(PeerStream stream, ProductPart? part)
    {
        stream.PutValue(part is not null);
        part?.Sums.Put(stream.Put(part.Lines).Put(part.Places).Put(part.Terms));
        if (part is not null)
            stream.Put(part.Targets);
    }
}

/// <summary>One rank's parts of a matrix and of its transpose.</summary>
internal sealed record ProductParts(ProductPart Times, ProductPart TransposeTimes)
{
    public static ProductParts? Take(PeerStream stream) =>
        ProductPart.Take(stream) is { } times ? new(times, ProductPart.Take(stream)!) : null;

    public static void Put(PeerStream stream, ProductParts? parts)
    {
        ProductPart.Put(stream, parts?.Times);
        if (parts is not null)
            ProductPart.Put(stream, parts.TransposeTimes);
    }
}
