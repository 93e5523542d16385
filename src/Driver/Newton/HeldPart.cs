using ParallelLp.Driver.Vectors;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Newton;

/// <summary>One rank's part of the held columns of A, for <see cref="HeldColumnsCg"/>.</summary>
/// <param name="Entries">The columns, in all rows.</param>
/// <param name="Squares">Their transpose, with every entry squared.</param>
internal sealed record HeldPart(ProductParts Entries, ProductPart Squares)
{
    public static HeldPart? Take(PeerStream stream) =>
        ProductParts.Take(stream) is { } entries ? new(entries, ProductPart.Take(stream)!) : null;

    public static void Put(PeerStream stream, HeldPart? part)
    {
        ProductParts.Put(stream, part?.Entries);
        if (part is not null)
            ProductPart.Put(stream, part.Squares);
    }
}
