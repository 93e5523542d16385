using System.Runtime.InteropServices;
using ParallelLp.Core.Models;
using ParallelLp.Domains.Slices;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Reporting.Results;

internal enum LineKind
{
    Column,
    Row,
}

/// <summary>The numbers that a result may have for each column or row, in the order of a solution's table.</summary>
internal enum Quantity
{
    /// <summary>For a row, its activity.</summary>
    Value,

    /// <summary>For a column, its reduced cost.</summary>
    Dual,
    Lower,
    Upper,
    Ray,

    /// <summary>The ends of the range of a cost or a side.</summary>
    RangeFrom,
    RangeTo,
}

/// <summary>A run of a result's columns or rows. What the result lacks is empty.</summary>
/// <param name="First">The number of the first in the model.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Names">Gives their names.</param>
/// <param name="Numbers">A vector for each <see cref="Quantity"/>.</param>
/// <param name="Statuses">Where each stands in the basis.</param>
internal sealed record ResultLines(
    int First, int Count, Func<NameList> Names, ReadOnlyMemory<double>[] Numbers, ReadOnlyMemory<BasisStatus> Statuses)
{
    public const int Quantities = (int)Quantity.RangeTo + 1;

    public ReadOnlyMemory<double> this[Quantity quantity] => Numbers[(int)quantity];

    /// <summary>
    /// This rank's runs of a model that is spread over the ranks, with the point that it keeps, if any.
    /// </summary>
    public static (RunLayout Layout, ResultLines[] Own) KeptBy(RankScope rank, LineKind kind)
    {
        var (share, point) = (rank.Kept<ModelShare>(), rank.Find<SlicedPoint>());
        var (lines, values, duals) = kind == LineKind.Column
            ? (share.Columns, point?.Value, point?.ReducedCost)
            : (share.Rows, point?.Activity, point?.Dual);
        ResultLines Of(LineRun run, int k) => new(
            run.First, run.Count, run.Names, [values?[k], duals?[k], run.Lower, run.Upper, null, null, null], default);
        return (lines.Layout, [.. lines.Runs.Select(Of)]);
    }

    public static ResultLines Unpack(ParcelReader message)
    {
        var (first, count) = message.TakeValue<(int, int)>();
        var names = new NameList(message.Take<byte>(), message.Take<int>());
        ReadOnlyMemory<double>[] numbers = [.. Enumerable.Range(0, Quantities).Select(_ => message.Take<double>())];
        return new ResultLines(first, count, () => names, numbers, message.Take<BasisStatus>());
    }

    /// <summary>Some of the lines, whose vectors are views of these.</summary>
    public ResultLines Slice(int start, int count) => new(
        First + start,
        count,
        () => Names().Slice(start, count),
        Array.ConvertAll(Numbers, vector => vector.IsEmpty ? vector : vector.Slice(start, count)),
        Statuses.IsEmpty ? Statuses : Statuses.Slice(start, count));

    /// <summary>Packs only what a passage shows.</summary>
    public void Pack(Parcel parcel, Passage passage)
    {
        var names = passage.HasNames ? Names() : NameList.Empty;
        parcel.PutValue((First, Count)).Put(Segment(names.Text)).Put(Segment(names.Starts));
        foreach (var (quantity, vector) in Numbers.Index())
            parcel.Put(Segment(passage.Shows((Quantity)quantity) ? vector : default));
        parcel.Put(Segment(passage.HasStatuses ? Statuses : default));
    }

    private static ArraySegment<T> Segment<T>(ReadOnlyMemory<T> items) =>
        MemoryMarshal.TryGetArray(items, out var segment) ? segment : items.ToArray();
}
