using ParallelLp.Core.Models;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Domains.Slices;

/// <summary>Deals out a program that rank 0 holds whole, as a library's caller does.</summary>
internal static class Slicing
{
    /// <summary>The entries and lines of a slice, which is one task for a thread.</summary>
    private const int SliceWeight = 1 << 16;

    /// <summary>All ranks call it together, and only rank 0 has the program. Its own slices are views.</summary>
    public static SlicedProgram Spread(RankScope rank, LinearProgram? whole, int sliceWeight = SliceWeight)
    {
        var ranks = rank.Ranks;
        var (size, constant) = ranks.Broadcast(whole is null ? default : (ProgramSize.Of(whole), whole.Constant));
        var columns = Owners(ranks, whole is null ? null : Cuts(size.Columns, j => whole.Matrix.Start[j], sliceWeight));
        var rows = Owners(ranks, whole is null ? null : Cuts(size.Rows, _ => 0, sliceWeight));
        ColumnSlice[] ColumnsFor(int to) => [.. Runs(columns, to).Select(run => Columns(whole!, run))];
        RowSlice[] RowsFor(int to) => [.. Runs(rows, to).Select(run => Rows(whole!, run))];

        var message = new ParcelReader(ranks.Scatter(to => to == 0 ? [] : Pack(ColumnsFor(to), RowsFor(to))));
        return new SlicedProgram(
            size,
            constant,
            rank.IsRoot ? ColumnsFor(0) : [.. Runs(columns, ranks.Rank).Select(run => TakeColumns(message, run.First))],
            rank.IsRoot ? RowsFor(0) : [.. Runs(rows, ranks.Rank).Select(run => TakeRows(message, run.First))],
            columns,
            rows);
    }

    private static int[] Cuts(int lines, Func<int, int> entriesBefore, int sliceWeight)
    {
        List<int> first = [0];
        for (int line = 1; line <= lines; line++)
        {
            if (line == lines || line - first[^1] + entriesBefore(line) - entriesBefore(first[^1]) >= sliceWeight)
                first.Add(line);
        }
        return [.. first];
    }

    private static SliceOwners Owners(Communicator ranks, int[]? cuts)
    {
        int[] first = ranks.BroadcastArray(cuts);
        int count = first.Length - 1;
        return new(first, [.. Enumerable.Range(0, count).Select(slice => (int)((long)slice * ranks.Size / count))]);
    }

    private static IEnumerable<(int First, int Count)> Runs(SliceOwners owners, int rank) =>
        Enumerable.Range(0, owners.Count).Where(slice => owners.Rank[slice] == rank)
            .Select(slice => (owners.First[slice], owners.First[slice + 1] - owners.First[slice]));

    private static ColumnSlice Columns(LinearProgram whole, (int First, int Count) run) => new(
        run.First, new(whole.Matrix.Start, run.First, run.Count + 1), whole.Matrix.Index, whole.Matrix.Value,
        new(whole.Cost, run.First, run.Count), new(whole.Lower, run.First, run.Count),
        new(whole.Upper, run.First, run.Count));

    private static RowSlice Rows(LinearProgram whole, (int First, int Count) run) =>
        new(run.First, new(whole.RowLower, run.First, run.Count), new(whole.RowUpper, run.First, run.Count));

    private static long[] Pack(ColumnSlice[] columns, RowSlice[] rows)
    {
        var parcel = new Parcel();
        foreach (var slice in columns)
        {
            parcel.Put(slice.Start).Put(new ArraySegment<int>(slice.Index, slice.Start[0], slice.Nonzeros))
                .Put(new ArraySegment<double>(slice.Value, slice.Start[0], slice.Nonzeros))
                .Put(slice.Cost).Put(slice.Lower).Put(slice.Upper);
        }
        foreach (var slice in rows)
            parcel.Put(slice.Lower).Put(slice.Upper);
        return parcel.ToArray();
    }

    private static ColumnSlice TakeColumns(ParcelReader message, int first)
    {
        int[] start = message.Take<int>();
        for (int k = start.Length - 1; k >= 0; k--)
            start[k] -= start[0];
        return new(
            first, start, message.Take<int>(), message.Take<double>(), message.Take<double>(), message.Take<double>(),
            message.Take<double>());
    }

    private static RowSlice TakeRows(ParcelReader message, int first) =>
        new(first, message.Take<double>(), message.Take<double>());
}
