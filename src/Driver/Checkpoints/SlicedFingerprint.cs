using System.IO.Hashing;
using System.Runtime.InteropServices;
using ParallelLp.Domains.Slices;
using ParallelLp.Ranks.Groups;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Driver.Checkpoints;

/// <summary>
/// <see cref="Fingerprints.Of(Core.Models.LinearProgram)"/> for a model that the ranks hold in slices. Each array
/// passes through rank 0 a slice at a time, so a checkpoint fits its model however that is held.
/// </summary>
internal static class SlicedFingerprint
{
    /// <summary>Its input says whether the model is maximised, and so is hashed with the opposite objective.</summary>
    public static Collective<bool, ulong> Step { get; } = new("fingerprint", Operation.Check, (rank, negates) =>
    {
        var program = rank.Kept<SlicedProgram>();
        return Of(rank, rank.Ranks.Broadcast(negates) ? program.Negated() : program);
    });

    private static ulong Of(RankScope rank, SlicedProgram program)
    {
        var hash = new XxHash3();
        void Append<T>(T[] items)
            where T : unmanaged => hash.Append(MemoryMarshal.AsBytes(items.AsSpan()));
        void OfColumns<T>(Func<ColumnSlice, T[]> items, Action<T[]> use)
            where T : unmanaged => Stream(rank, program.ColumnOwners, program.Columns.Select(items), use);

        int start = 0;
        Append([program.Size.Rows, program.Size.Columns, start]);
        OfColumns(
            slice => [.. Enumerable.Range(0, slice.Count).Select(k => slice.Indices(k).Length)],
            (int[] lengths) => Append(Array.ConvertAll(lengths, length => start += length)));
        OfColumns(slice => slice.Index[slice.Start[0]..slice.Start[slice.Count]], Append);
        OfColumns(slice => slice.Value[slice.Start[0]..slice.Start[slice.Count]], Append);
        OfColumns(slice => slice.Cost.ToArray(), Append);
        Append([program.Constant]);
        OfColumns(slice => slice.Lower.ToArray(), Append);
        OfColumns(slice => slice.Upper.ToArray(), Append);
        Stream(rank, program.RowOwners, program.Rows.Select(slice => slice.Lower.ToArray()), Append);
        Stream(rank, program.RowOwners, program.Rows.Select(slice => slice.Upper.ToArray()), Append);
        return hash.GetCurrentHashAsUInt64();
    }

    /// <summary>Rank 0 uses the items of all slices, in their order.</summary>
    private static void Stream<T>(RankScope rank, SliceOwners owners, IEnumerable<T[]> ofOwnSlices, Action<T[]> use)
        where T : unmanaged
    {
        using var own = ofOwnSlices.GetEnumerator();
        foreach (int owner in owners.Rank)
        {
            if (owner == rank.Ranks.Rank && own.MoveNext() && !rank.IsRoot)
                rank.Ranks.Link!.SendArray<T>(0, own.Current);
            else if (rank.IsRoot)
                use(owner == 0 ? own.Current : rank.Ranks.Link!.ReceiveArray<T>(owner));
        }
    }
}
