using ParallelLp.Core.Formats.Chunks;
using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Models;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Lp.Chunked;

/// <summary>
/// Reads an LP file on all ranks and threads. A chunk's constraints become a run of rows, and the columns that it is
/// the first to name become a run of columns, to which all chunks then send their entries, costs and bounds.
/// </summary>
/// <param name="readers">All ranks.</param>
/// <param name="context">Only rank 0 has one.</param>
internal sealed class ChunkedLp(Readers readers, ReadContext? context)
{
    private readonly List<Remark> unused = [];
    private LpChunk[] chunks = [];

    private string File => context?.File ?? "";

    /// <exception cref="IrregularTextException">On all ranks.</exception>
    public ReadShare Read(ChunkCutter? cutter)
    {
        chunks = new ChunkDealer<LpChunk>(readers, (text, _) => new LpChunk(text, readers.Limits)).Run(cutter);
        var remarks = Remark.Gather(readers.Peers, chunks.SelectMany(chunk => chunk.Remarks));
        Model? outline = null;
        if (cutter is not null)
            readers.Try(() => outline = ReadOutline(cutter.Outline, remarks, context!));
        readers.Agree();

        var rows = MakeRows();
        var layout = NumberColumns();
        var maker = new ColumnRuns(belowNegativeUpper: 0);
        var (columns, entries) = MakeColumns(layout, maker);
        readers.Agree();
        Warn(UnusedColumns.Gather(readers, unused, columns), remarks);
        maker.Warn(readers.Peers, context);
        return Shares.Finish(readers, outline, new LineShare(layout, columns), rows, entries, File);
    }

    /// <summary>Has the serial reader read the headings and what surrounds them, each on its own line.</summary>
    private static Model ReadOutline(List<Remark> pieces, Remark[] remarks, ReadContext context)
    {
        byte[] text = [.. pieces.SelectMany(piece => piece.Text)];
        var lines = new LineReader(new MemoryStream(text), text.Length, context);
        IrregularTextException.Unless(lines.MoveToText());
        string name = LpReader.NameInComment(lines.Line.TrimStart(" \t"u8));
        lines.Repeat();

        // Only the lines before the first chunk are counted rightly here, so no later one may draw a warning.
        long lastCounted = 0;
        foreach (var piece in pieces.TakeWhile(piece => piece.Line == lastCounted + 1))
            lastCounted += piece.Text.Count((byte)'\n');
        var model = new LpReader(lines, context, expectedEntries: 16).Read(name);
        var byKind = remarks.ToLookup(remark => remark.Kind);
        double[] constants = [.. byKind[RemarkKind.ObjectiveConstant].Select(remark => remark.Number)];
        IrregularTextException.Unless(model is { RowCount: 0, ColumnCount: 0 } && context.LastWarnedLine <= lastCounted
            && constants.Length <= (model.Constant == 0 ? 1 : 0));
        byte[]? label = byKind[RemarkKind.ObjectiveLabel].FirstOrDefault().Text;
        var numbers = model.Written with { Constant = constants.FirstOrDefault(model.Constant) };
        return new Model(name, model.Sense, numbers, NameList.Empty, NameList.Empty)
        {
            Lost = model.Lost,
            Source = label is null ? model.Source : model.Source with { ObjectiveName = FileText.Decode(label) },
        };
    }

    /// <summary>Sorts by columns the entries that have come by rows.</summary>
    private static ColumnEntries ByColumns(int first, int count, ArraySegment<LpEntry>[] bundles)
    {
        // Column j is counted at j + 1, and that place then moves from its start to its end, the start of the next.
        var start = new int[count + 1];
        foreach (var bundle in bundles)
        {
            foreach (ref readonly var entry in bundle.AsSpan())
                start[entry.Index - first + 1]++;
        }
        int nonzeros = 0;
        foreach (ref int place in start.AsSpan(1))
            (place, nonzeros) = (nonzeros, checked(nonzeros + place));
        int[] index = GC.AllocateUninitializedArray<int>(nonzeros);
        double[] value = GC.AllocateUninitializedArray<double>(nonzeros);
        foreach (var bundle in bundles)
        {
            foreach (ref readonly var entry in bundle.AsSpan())
            {
                int place = start[entry.Index - first + 1]++;
                (index[place], value[place]) = (entry.Row, entry.Value);
            }
        }
        return new ColumnEntries(start, index, value, new double[count]);
    }

    private LineShare MakeRows()
    {
        var defining = Array.FindAll(chunks, chunk => chunk.Rows.Count > 0);
        var layout = Shares.Lay(readers, defining.Select(chunk => (chunk.Number, chunk.Rows.Count)), "rows", File);
        int[] firsts = layout.FirstsOf(readers.Peers.Rank);
        var match = new NameMatch(readers, Array.ConvertAll(defining, chunk => chunk.Rows), layout.Lines);
        int[][] numbers = [.. defining.Zip(firsts, (chunk, first) => NameMatch.Numbering(chunk.Rows, first))];
        match.TakeLeast(numbers);
        var runs = new LineRun[defining.Length];
        readers.TryEach(runs.Length, (k, _) =>
        {
            IrregularTextException.Unless(NameMatch.IsNumbering(numbers[k], firsts[k]));
            var (chunk, names) = (defining[k], defining[k].Rows);
            foreach (ref var entry in chunk.Entries.AsSpan())
                entry.Row += firsts[k];
            runs[k] = new LineRun(firsts[k], chunk.Lower, chunk.Upper, () => names);
        });
        return new LineShare(layout, runs);
    }

    /// <summary>
    /// Columns are numbered as they first appear. One round finds each one's first chunk, and a second its number.
    /// </summary>
    private RunLayout NumberColumns()
    {
        NameList[] lists = Array.ConvertAll(chunks, chunk => chunk.Columns);
        var match = new NameMatch(readers, lists, expected: readers.Sum(lists.Sum(list => (long)list.Count)) / 3);
        int[][] values = Array.ConvertAll(chunks, chunk => NameMatch.Filled(chunk.Columns, chunk.Number));
        match.TakeLeast(values);
        var news = chunks.Zip(values, (chunk, firsts) => (Chunk: chunk.Number, Count: firsts.Count(chunk.Number)))
            .Where(each => each.Count > 0).ToArray();
        var layout = Shares.Lay(readers, news, "columns", File);
        var firstOf = news.Select(each => each.Chunk).Zip(layout.FirstsOf(readers.Peers.Rank)).ToDictionary();
        bool hasLists = readers.Sum(chunks.Count(each => each.Section is LpSection.Integers or LpSection.Binaries)) > 0;
        readers.TryEach(chunks.Length, (k, _) =>
            KeepNewColumns(chunks[k], values[k], firstOf.GetValueOrDefault(chunks[k].Number), hasLists));
        readers.Agree();
        match.TakeLeast(values);
        readers.Team.For(chunks.Length, (k, _) =>
        {
            Setting.Renumber(chunks[k].Settings, values[k]);
            foreach (ref var entry in chunks[k].Entries.AsSpan())
                entry.Index = values[k][entry.Index];
        });
        return layout;
    }

    /// <summary>Replaces the first chunk of each of a chunk's columns by its number, if it is this chunk.</summary>
    private void KeepNewColumns(LpChunk chunk, int[] values, int first, bool hasLists)
    {
        var kept = new NameBuffer();
        for (int column = 0; column < values.Length; column++)
        {
            values[column] = values[column] == chunk.Number ? first + kept.Count : NameMatch.Unknown;
            if (values[column] == NameMatch.Unknown)
                continue;
            var name = chunk.Columns.Bytes(column);
            kept.Add(name);

            // After a list of names, a heading that is also a column's name is an error.
            IrregularTextException.Unless(!hasLists || !LpKeywords.MayOpenHeading(name));
        }
        if (chunk.Section is not (LpSection.Minimize or LpSection.Constraints) && kept.Count > 0)
        {
            var mentions = chunk.Settings.Where(each => values[each.Index] != NameMatch.Unknown)
                .DistinctBy(each => each.Index).Take(ReadContext.WarningsOfAKind);
            lock (unused)
            {
                foreach (var (line, _, column, _) in mentions)
                    unused.Add(new(line, RemarkKind.Column, chunk.Columns.Bytes(column).ToArray(), values[column]));
            }
        }
        chunk.Columns = NameList.Packed(kept);
    }

    private (LineRun[], ColumnEntries[]) MakeColumns(RunLayout layout, ColumnRuns maker)
    {
        var settings = Routing.Deliver(readers, layout, Array.ConvertAll(chunks, one => (one.Number, one.Settings)));
        var arrived = Routing.Deliver(readers, layout, Array.ConvertAll(chunks, one => (one.Number, one.Entries)));
        NameList[] names = [.. chunks.Select(chunk => chunk.Columns).Where(list => list.Count > 0)];
        chunks = [];
        int[] firsts = layout.FirstsOf(readers.Peers.Rank);
        var (runs, entries) = (new LineRun[names.Length], new ColumnEntries[names.Length]);
        readers.TryEach(runs.Length, (k, _) =>
        {
            entries[k] = ByColumns(firsts[k], names[k].Count, arrived[k]);
            runs[k] = maker.Make(firsts[k], names[k], settings[k], marked: [], entries[k].Cost);
            (arrived[k], settings[k]) = ([], []);
        });
        return (runs, entries);
    }

    /// <summary>
    /// On one line, the first integer variable is warned of after its being unused, and before the next's.
    /// </summary>
    private void Warn((long Line, byte[] Name, byte[]? Meant)[] unusedColumns, Remark[] remarks)
    {
        var integer = remarks.FirstOrDefault(remark => remark.Kind == RemarkKind.Integer);
        foreach (var (line, name, meant) in unusedColumns)
        {
            bool isLater = line > integer.Line || (line == integer.Line && !name.SequenceEqual(integer.Text));
            if (integer.Line > 0 && isLater)
                context!.WarnOfIntegers(integer.Line);
            ColumnDraft.WarnOfUnused(context!, name, meant, line);
        }
        if (integer.Line > 0)
            context!.WarnOfIntegers(integer.Line);
    }
}
