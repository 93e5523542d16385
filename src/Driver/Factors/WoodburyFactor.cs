using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Vectors;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Factors;

/// <summary>One rank's part of the dense columns U of B. In the transposed system they are rows of A.</summary>
/// <param name="Lines">U and Uᵀ.</param>
/// <param name="Squares">U with its entries squared.</param>
/// <param name="Places">The place of each dense column on this rank, or −1 if another has it.</param>
/// <param name="AreRows">Whether they are rows of A.</param>
internal sealed record DensePart(ProductParts Lines, ProductPart Squares, int[] Places, bool AreRows)
{
    public static DensePart? Take(PeerStream stream) => ProductParts.Take(stream) is { } lines
        ? new(lines, ProductPart.Take(stream)!, stream.Take<int>(), stream.TakeValue<bool>())
        : null;

    public static void Put(PeerStream stream, DensePart? part)
    {
        ProductParts.Put(stream, part?.Lines);
        if (part is null)
            return;
        ProductPart.Put(stream, part.Squares);
        stream.Put(part.Places).PutValue(part.AreRows);
    }
}

/// <summary>Solves through a factor that lacks the dense columns, and a low-rank correction for them.</summary>
internal sealed class WoodburyFactor(Workspace space, DensePart dense, IFactor inner) : IFactor
{
    /// <summary>
    /// Without its dense columns the matrix may be singular, and the formula then loses every digit. So each diagonal
    /// entry keeps this share of what they would add to it, and refinement takes that out again.
    /// </summary>
    private const double KeptShare = 1e-12;

    private readonly int[] places = dense.Places;
    private readonly bool areRows = dense.AreRows;
    private readonly DistributedProduct squares = space.Product(dense.Squares);
    private readonly double[] denseWeights = new double[dense.Places.Length];
    private readonly double[] padded = dense.AreRows ? space.ColumnVector() : space.RowVector();
    private readonly LowRankCorrection correction = new(
        space, space.Product(dense.Lines.Times), space.Product(dense.Lines.TransposeTimes),
        dense.AreRows, dense.Places.Length);

    public void Factor(KktVector diagonal, KktVector weights, PivotRule rule)
    {
        var lineWeights = areRows ? weights.Rows : weights.Columns;
        squares.Add(areRows ? diagonal.Columns : diagonal.Rows, KeptShare, lineWeights, padded);
        inner.Factor(areRows ? diagonal with { Columns = padded } : diagonal with { Rows = padded }, weights, rule);
        for (int k = 0; k < places.Length; k++)
            denseWeights[k] = places[k] < 0 ? 0 : lineWeights[places[k]];
        correction.Prepare(inner, places, denseWeights);
    }

    public void Solve(KktVector rightHandSide, KktVector solution)
    {
        inner.Solve(rightHandSide, solution);
        correction.Apply(solution);
    }
}
