using ParallelLp.Driver.Vectors;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Newton;

/// <summary>One rank's part of the blocks of a KKT system whose Schur complement is not plain ADAᵀ.</summary>
/// <param name="IsHeld">Whether each of its columns stays in the factored matrix.</param>
/// <param name="IsEliminated">Whether each of its rows is eliminated beforehand.</param>
/// <param name="FoldedSquares">The squared entries of the folded columns, which add to the rows' diagonal.</param>
/// <param name="Folded">The folded columns of A, if all its others are held.</param>
/// <param name="EliminatedRows">The entries of A in eliminated rows and held columns, if there are such rows.</param>
internal sealed record SystemPart(
    bool[] IsHeld, bool[] IsEliminated, ProductPart FoldedSquares, ProductParts? Folded, ProductParts? EliminatedRows)
{
    public static SystemPart? Take(PeerStream stream) => ProductPart.Take(stream) is { } squares
        ? new(stream.Take<bool>(), stream.Take<bool>(), squares, ProductParts.Take(stream), ProductParts.Take(stream))
        : null;

    public static void Put(PeerStream stream, SystemPart? part)
    {
        ProductPart.Put(stream, part?.FoldedSquares);
        if (part is null)
            return;
        ProductParts.Put(stream.Put(part.IsHeld).Put(part.IsEliminated), part.Folded);
        ProductParts.Put(stream, part.EliminatedRows);
    }
}
