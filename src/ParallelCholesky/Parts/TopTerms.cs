using System.Runtime.InteropServices;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.ParallelCholesky.Parts;

/// <summary>
/// Weight · Entry times Count entries of a column of B, from Start on, which go to one column of a panel.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct ProductTerm(double Entry, int Weight, int Start, int Count, int Column)
{
    public int End => Start + Count;
}

/// <summary>
/// Count entries of a column of a subtree's update matrix, whose slots begin at Start. In the cell that has the
/// diagonal, the column's size comes first.
/// </summary>
internal readonly record struct UpdateTerm(long Offset, int Start, ushort Count, ushort Column)
{
    public int End => Start + Count;
}

/// <summary>
/// What one cell's panels are assembled from, panel by panel, with only the rows that the cell holds.
/// </summary>
/// <param name="Products">The terms of B·D·Bᵀ.</param>
/// <param name="FirstProduct">Where each panel's begin, and where its long ones do.</param>
/// <param name="ProductSlots">The rows of the columns of B.</param>
/// <param name="ProductValues">Their values, and a spare strip.</param>
/// <param name="Updates">The columns of the subtrees' update matrices.</param>
/// <param name="FirstUpdate">Where each panel's begin.</param>
/// <param name="UpdateSlots">Their rows.</param>
/// <param name="Couplings">The entries of C, by slot and by column of the panel.</param>
/// <param name="FirstCoupling">Where each panel's begin.</param>
/// <param name="UpdatesBefore">For each rank, and one more, the update entries that come from earlier ranks.</param>
/// <param name="Sums">Those among the update matrices, whichever rank takes them.</param>
/// <param name="Weights">The number of columns of B that it needs.</param>
internal sealed record TopTerms(
    ProductTerm[] Products,
    int[] FirstProduct,
    int[] ProductSlots,
    double[] ProductValues,
    UpdateTerm[] Updates,
    int[] FirstUpdate,
    int[] UpdateSlots,
    Coupling[] Couplings,
    int[] FirstCoupling,
    long[] UpdatesBefore,
    UpdateSum[] Sums,
    int Weights)
{
    /// <summary>
    /// A panel's terms of B·D·Bᵀ are sorted by their length in the whole matrix, so that their loops are predictable.
    /// Those of this length or more come last, in the order of B.
    /// </summary>
    public const int LongProduct = 16;

    public static TopTerms Take(PeerStream stream) => new(
        stream.Take<ProductTerm>(), stream.Take<int>(), stream.Take<int>(), stream.Take<double>(),
        stream.Take<UpdateTerm>(), stream.Take<int>(), stream.Take<int>(),
        stream.Take<Coupling>(), stream.Take<int>(), stream.Take<long>(), stream.Take<UpdateSum>(),
        stream.TakeValue<int>());

    public void Put(PeerStream stream) => stream
        .Put(Products).Put(FirstProduct).Put(ProductSlots).Put(ProductValues)
        .Put(Updates).Put(FirstUpdate).Put(UpdateSlots)
        .Put(Couplings).Put(FirstCoupling).Put(UpdatesBefore).Put(Sums).PutValue(Weights);
}
