using ParallelLp.Core.Formats.Chunks;
using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats.Mps.Chunked;

/// <summary>
/// Reads an MPS file on all ranks and threads. A chunk of ROWS or COLUMNS becomes a run of rows or columns on the rank
/// that parsed it, so entries never move. Sides and bounds go to their runs once the names are matched.
/// </summary>
/// <param name="readers">All ranks.</param>
/// <param name="context">Only rank 0 has one.</param>
internal sealed class ChunkedMps(Readers readers, ReadContext? context)
{
    private MpsChunk[] chunks = [];

    private string File => context?.File ?? "";

    /// <exception cref="IrregularTextException">On all ranks.</exception>
    public ReadShare Read(ChunkCutter? cutter)
    {
        var parsers = new MpsChunkParser[readers.Team.Size];
        chunks = new ChunkDealer<MpsChunk>(
            readers, (text, thread) => (parsers[thread] ??= new(readers.Limits)).Parse(text)).Run(cutter);
        Array.Clear(parsers);
        var (ofRows, ofColumns) = (Defining(MpsSection.Rows), Defining(MpsSection.Columns));
        var (rowLayout, columnLayout) = (Lay(ofRows, "rows"), Lay(ofColumns, "columns"));

        // The first reading of the outline only finds the objective, whose own side is not known before it.
        var quiet = context is null ? null : new ReadContext(File, context.Options with { Warn = null });
        MatchRows(ofRows, rowLayout, ReadOutline(cutter, quiet));
        MatchColumns(ofColumns, columnLayout);
        var outline = ReadOutline(cutter, context);
        var rows = new LineShare(rowLayout, MakeRows(ofRows, rowLayout));
        var columns = new LineShare(columnLayout, MakeColumns(ofColumns, columnLayout));
        return Shares.Finish(
            readers, outline?.Model, columns, rows, Array.ConvertAll(ofColumns, chunk => chunk.Entries), File);
    }

    private static LineRun MakeRows(MpsChunk chunk, int first, ArraySegment<Setting>[] settings)
    {
        int count = chunk.Types.Length;
        double[] sides = [.. Enumerable.Repeat(double.NaN, count)], ranges = [.. sides];
        foreach (var bundle in settings)
        {
            foreach (var setting in bundle.AsSpan())
            {
                ref double place = ref (setting.Kind == SettingKind.Rhs ? sides : ranges)[setting.Index - first];
                IrregularTextException.Unless(double.IsNaN(place));
                place = setting.Value;
            }
        }

        // The bounds take the places of the numbers that they come from.
        List<WrittenRow> written = [];
        for (int row = 0; row < count; row++)
        {
            var (type, side, range) = (chunk.Types[row], double.IsNaN(sides[row]) ? 0 : sides[row], ranges[row]);
            var (lower, upper) = MpsSides.BoundsOf(type, side, range);
            (sides[row], ranges[row]) = (lower.Value, upper.Value);
            IrregularTextException.Unless(!Bound.AreImpossible(lower.Value, upper.Value));
            if (!double.IsNaN(range) || double.IsInfinity(Bound.Of(side)))
                written.Add(new(first + row, type, side, range, lower.Lost.Sign != 0 || upper.Lost.Sign != 0));
        }
        var names = chunk.Defined;
        return new LineRun(first, sides, ranges, () => names) { Written = [.. written] };
    }

    private MpsChunk[] In(params MpsSection[] sections) =>
        Array.FindAll(chunks, chunk => sections.Contains(chunk.Section));

    private MpsChunk[] Defining(MpsSection section) => Array.FindAll(In(section), chunk => chunk.Defined.Count > 0);

    private RunLayout Lay(MpsChunk[] defining, string plural) =>
        Shares.Lay(readers, defining.Select(chunk => (chunk.Number, chunk.Defined.Count)), plural, File);

    private MpsOutline? ReadOutline(ChunkCutter? cutter, ReadContext? reading)
    {
        var remarks =
            Remark.Gather(readers.Peers, chunks.SelectMany(chunk => chunk.Remarks).Concat(cutter?.Outline ?? []));
        MpsOutline? outline = null;
        if (reading is not null)
            readers.Try(() => outline = new MpsOutline(remarks, reading));
        readers.Agree();
        return outline;
    }

    private void MatchRows(MpsChunk[] defining, RunLayout layout, MpsOutline? outline)
    {
        var users = In(MpsSection.Columns, MpsSection.Rhs, MpsSection.Ranges);
        int[][] rowOf = Match(defining, layout, users, outline?.FreeRows, outline?.CodesOfFreeRows);
        readers.TryEach(users.Length, (k, _) =>
        {
            var chunk = users[k];
            chunk.RenumberEntries(rowOf[k]);
            Setting.Renumber(chunk.Settings, rowOf[k]);
            foreach (var (line, number, _, kind) in chunk.Settings.Where(each => each.Index == MpsRows.Objective))
            {
                var about = kind == SettingKind.Rhs ? RemarkKind.ObjectiveRhs : RemarkKind.ObjectiveRange;
                chunk.Remarks.Add(new Remark(line, about, [], number));
            }
        });
    }

    private void MatchColumns(MpsChunk[] defining, RunLayout layout)
    {
        var users = In(MpsSection.Bounds);
        int[][] columnOf = Match(defining, layout, users, null, null);
        readers.TryEach(users.Length, (k, _) => Setting.Renumber(users[k].Settings, columnOf[k]));
    }

    /// <summary>Returns the number of each name that a user has. No name may be defined twice.</summary>
    private int[][] Match(MpsChunk[] defining, RunLayout layout, MpsChunk[] users, NameList? others, int[]? codes)
    {
        int[] firsts = layout.FirstsOf(readers.Peers.Rank);
        NameList[] lists =
        [
            .. defining.Select(chunk => chunk.Defined), .. users.Select(chunk => chunk.Used), others ?? NameList.Empty,
        ];
        var match = new NameMatch(readers, lists, layout.Lines);
        var values = new int[lists.Length][];
        values[^1] = [.. codes ?? []];
        readers.Team.For(lists.Length - 1, (k, _) =>
            values[k] = k < firsts.Length ? NameMatch.Numbering(lists[k], firsts[k]) : NameMatch.Filled(lists[k]));
        Array.Clear(lists);
        Array.ForEach(users, chunk => chunk.Used = NameList.Empty);
        match.TakeLeast(values);
        readers.TryEach(
            firsts.Length, (k, _) => IrregularTextException.Unless(NameMatch.IsNumbering(values[k], firsts[k])));
        return values[firsts.Length..^1];
    }

    private ArraySegment<Setting>[][] Deliver(RunLayout layout, params MpsSection[] sections) =>
        Routing.Deliver(readers, layout, Array.ConvertAll(In(sections), chunk => (chunk.Number, chunk.Settings)));

    private LineRun[] MakeRows(MpsChunk[] defining, RunLayout layout)
    {
        var settings = Deliver(layout, MpsSection.Rhs, MpsSection.Ranges);
        var (runs, firsts) = (new LineRun[defining.Length], layout.FirstsOf(readers.Peers.Rank));
        readers.TryEach(runs.Length, (k, _) => runs[k] = MakeRows(defining[k], firsts[k], settings[k]));
        return runs;
    }

    private LineRun[] MakeColumns(MpsChunk[] defining, RunLayout layout)
    {
        var settings = Deliver(layout, MpsSection.Bounds);
        var marking = chunks.Where(chunk => chunk.Markers.Length > 0);
        var lastMarkers = readers.AllGather(marking.Select(chunk => (chunk.Number, chunk.Markers[^1].Opens)).ToArray());
        Array.Sort(lastMarkers, (one, other) => one.Number.CompareTo(other.Number));
        var (runs, firsts) = (new LineRun[defining.Length], layout.FirstsOf(readers.Peers.Rank));
        var maker = new ColumnRuns(belowNegativeUpper: double.NegativeInfinity);
        readers.TryEach(runs.Length, (k, _) =>
        {
            var chunk = defining[k];
            int[] marked = chunk.Marked(Array.FindLast(lastMarkers, marker => marker.Number < chunk.Number).Opens);
            runs[k] = maker.Make(firsts[k], chunk.Defined, settings[k], marked, chunk.Entries.Cost);
        });
        readers.Agree();
        maker.Warn(readers.Peers, context);
        return runs;
    }
}
