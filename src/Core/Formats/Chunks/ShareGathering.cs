using ParallelLp.Core.Formats.Mps;
using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Threading;

namespace ParallelLp.Core.Formats.Chunks;

/// <summary>
/// Puts the ranks' shares of a model together on rank 0. Each array is made once, and the runs arrive in their places.
/// All ranks call each method together, and the others get null.
/// </summary>
internal sealed class ShareGathering(IPeers peers, ThreadTeam threads, ModelShare share)
{
    private const int FewestNonzerosForThreads = 1 << 16;

    private readonly ThreadTeam team = share.Header.Nonzeros < FewestNonzerosForThreads ? ThreadTeam.Serial : threads;

    public LinearProgram? Numbers(ColumnEntries[] entries)
    {
        var (columns, rows) = (share.Columns, share.Rows);
        int[] start = Starts(columns.Layout, Array.ConvertAll(entries, run => (ReadOnlyMemory<int>)run.Start));
        int[] index = Join<int>(columns.Layout, run => entries[run].Index.AsMemory(0, entries[run].Nonzeros));
        double[] value = Join<double>(columns.Layout, run => entries[run].Value.AsMemory(0, entries[run].Nonzeros));
        var program = new LinearProgram(
            new SparseMatrix(rows.Layout.Lines, start, index, value),
            Join<double>(columns.Layout, run => entries[run].Cost),
            share.Outline?.Constant ?? 0,
            Join<double>(columns.Layout, run => columns.Runs[run].Lower),
            Join<double>(columns.Layout, run => columns.Runs[run].Upper),
            Join<double>(rows.Layout, run => rows.Runs[run].Lower),
            Join<double>(rows.Layout, run => rows.Runs[run].Upper));
        return peers.Rank == 0 ? program : null;
    }

    /// <summary>Adds all else that the file says to the numbers, which only rank 0 has.</summary>
    /// <exception cref="SolverException">On all ranks, if the names are too long for one model.</exception>
    public Model? Model(LinearProgram? numbers)
    {
        var (columnNames, rowNames) = (Names(share.Columns, "columns"), Names(share.Rows, "rows"));
        int[] integers = Join<int>(share.Columns.Layout, run => share.Columns.Runs[run].Integers);
        var written = Join<WrittenRow>(share.Rows.Layout, run => share.Rows.Runs[run].Written);
        if (numbers is null || share.Outline is not { } outline)
            return null;
        foreach (var (row, type, side, range, _) in written.Where(row => row.HasLostDigits))
        {
            var (lower, upper) = MpsSides.BoundsOf(type, side, range);
            outline.Lost!.SetSides(row, lower, upper);
        }
        return new Model(outline.Name, share.Header.Sense, numbers, columnNames, rowNames)
        {
            Lost = outline.Lost,
            Source = Source(outline.Source, numbers, written),
            RelaxedIntegers = integers,
        };
    }

    /// <summary>Returns the runs' items end to end on rank 0, given those of each of this rank's runs.</summary>
    /// <param name="layout">Where the runs are.</param>
    /// <param name="itemsOf">Takes the place of a run among this rank's.</param>
    /// <param name="skipped">How many items to leave free at the start.</param>
    public T[] Join<T>(RunLayout layout, Func<int, ReadOnlyMemory<T>> itemsOf, int skipped = 0)
        where T : unmanaged
    {
        int[] runs = layout.RunsOf(peers.Rank);
        ReadOnlyMemory<T>[] own = [.. runs.Select((_, k) => itemsOf(k))];
        int[][] lengths = peers.Gather(Array.ConvertAll(own, items => items.Length));
        if (peers.Rank > 0)
        {
            foreach (var items in own)
                peers.Send(0, items.Span);
            return [];
        }

        int[] start = new int[layout.Count + 1], taken = new int[peers.Size];
        start[0] = skipped;
        foreach (var (run, rank) in layout.Rank.Index())
            start[run + 1] = checked(start[run] + lengths[rank][taken[rank]++]);
        var whole = GC.AllocateUninitializedArray<T>(start[^1]);
        foreach (var (run, rank) in layout.Rank.Index().Where(each => each.Item > 0))
            peers.Receive(rank, whole.AsSpan(start[run]..start[run + 1]));
        team.For(own.Length, (k, _) => own[k].CopyTo(whole.AsMemory(start[runs[k]])));
        return whole;
    }

    private static ModelSource Source(ModelSource outline, LinearProgram numbers, WrittenRow[] written)
    {
        var (types, sides) = ModelSource.Of(numbers);
        double[]? ranges = null;
        foreach (var (row, type, side, range, _) in written)
        {
            (types[row], sides[row]) = (type, Bound.Of(side));
            if (!double.IsNaN(range))
                (ranges ??= [.. Enumerable.Repeat(double.NaN, numbers.Rows)])[row] = range;
        }
        return outline with { RowTypes = types, Rhs = sides, Ranges = ranges };
    }

    private NameList Names(LineShare lines, string plural) =>
        Names(lines.Layout, run => lines.Runs[run].Names(), plural);

    /// <summary>Joins the names of the runs, as <see cref="Join"/> joins items.</summary>
    public NameList Names(RunLayout layout, Func<int, NameList> namesOf, string plural)
    {
        var names = new NameList[layout.RunsOf(peers.Rank).Length];
        team.For(names.Length, (run, _) => names[run] = namesOf(run));
        long bytes = peers.Gather<long>([names.Sum(run => (long)run.TotalBytes)]).Sum(each => each[0]);
        if (new ReadLimits().AllNameBytes is var limit && peers.Broadcast<long>([bytes])[0] > limit)
        {
            throw new SolverException(FaultKind.Input,
                $"the names of the {plural} have more than the limit of {limit} bytes that one rank can hold");
        }
        int[] starts = Starts(layout, Array.ConvertAll(names, run => run.Starts));
        byte[] text = Join(layout, run => names[run].Text);
        return peers.Rank == 0 ? new NameList(text, starts) : NameList.Empty;
    }

    /// <summary>Joins arrays of offsets, each of which starts at 0 and ends with its total.</summary>
    private int[] Starts(RunLayout layout, ReadOnlyMemory<int>[] own)
    {
        int[] starts = Join(layout, run => own[run][1..], skipped: 1);
        if (peers.Rank > 0)
            return [0];
        var before = new int[layout.Count + 1];
        for (int run = 0; run < layout.Count; run++)
            before[run + 1] = before[run] + starts[layout.First[run + 1]];
        starts[0] = 0;
        team.For(layout.Count, (run, _) =>
        {
            foreach (ref int start in starts.AsSpan((layout.First[run] + 1)..(layout.First[run + 1] + 1)))
                start += before[run];
        });
        return starts;
    }
}
