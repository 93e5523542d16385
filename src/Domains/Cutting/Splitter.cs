using ParallelLp.Core.Memory;
using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Domains.Posting;
using ParallelLp.Domains.Slices;
using ParallelLp.Domains.Split;
using ParallelLp.Ordering.Primitives;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Domains.Cutting;

/// <summary>Moves a program from its slices to the domains of a <see cref="Cut"/>, and its links to all.</summary>
internal sealed class Splitter(RankScope rank, SlicedProgram program, Cut cut)
{
    /// <summary>The number that each domain of the cut gets.</summary>
    private readonly int[] boxOf = Permutation.Inverse(DomainOrder.Balanced(cut.Weight));

    /// <summary>All ranks call it together. The result shares no array with the slices.</summary>
    public static SplitProgram Split(RankScope rank, SlicedProgram program, Cut cut)
    {
        var splitter = new Splitter(rank, program, cut);
        var (links, origins) = splitter.GatherLinks();
        long[] weights = [.. cut.Weight.Index().OrderBy(each => splitter.boxOf[each.Index]).Select(each => each.Item)];
        var boxes = Dealing.ByWeight(weights, rank.Ranks.Size);
        var rows = Mail.Send<RowHead>(
            rank, boxes, Array.ConvertAll(program.Rows, slice => slice.First), splitter.WriteRows);
        var columns = Mail.FromColumns<ColumnHead>(rank, boxes, program.Columns, splitter.WriteColumns);
        var entries = Mail.FromColumns<Entry>(rank, boxes, program.Columns, splitter.WriteEntries);
        var linkEntries = Mail.FromColumns<LinkEntry>(
            rank, boxes, program.Columns, (slice, outbox) => splitter.WriteLinkEntries(slice, origins, outbox));
        var arrays = new ArrayInterner();
        var own = rank.Map(rows.Count, box => DomainBuilder.Build(
            links, rows.Open(box), columns.Open(box), entries.Open(box), linkEntries.Open(box)).Interned(arrays));
        return SplitProgram.Of(rank.Ranks, links, origins, own);
    }

    private static RowHead Head(RowSlice slice, int row) => new(slice.First + row, slice.Lower[row], slice.Upper[row]);

    private static ColumnHead Head(ColumnSlice slice, int column, int entries) =>
        new(slice.First + column, entries, slice.Cost[column], slice.Lower[column], slice.Upper[column]);

    /// <summary>The places of the negative labels.</summary>
    private static List<int> LinksAmong(ReadOnlySpan<int> labels)
    {
        List<int> links = [];
        for (int next = 0, skipped; (skipped = labels[next..].IndexOfAnyInRange(int.MinValue, -1)) >= 0; next++)
            links.Add(next += skipped);
        return links;
    }

    private (LinearProgram Links, Origins Origins) GatherLinks()
    {
        RowHead[] rows = rank.Ranks.AllGather<RowHead>(
        [
            .. program.Rows.SelectMany(
                slice => LinksAmong(cut.OfRow.AsSpan(slice.First, slice.Count)), (slice, row) => Head(slice, row)),
        ]);
        var slices = rank.Map(program.Columns.Length, LinkColumnsOf);
        var columns = rank.Ranks.AllGather<ColumnHead>([.. slices.SelectMany(slice => slice.Columns)]);
        var entries = rank.Ranks.AllGather<Entry>([.. slices.SelectMany(slice => slice.Entries)]);

        // The ranks' slices may alternate, so the lines have yet to be put in order.
        int next = 0;
        var sorted = Array.ConvertAll(columns, head => (Head: head, Entries: entries[next..(next += head.Entries)]));
        Array.Sort(Array.ConvertAll(columns, head => head.Origin), sorted);
        Array.Sort(Array.ConvertAll(rows, head => head.Origin), rows);
        columns = Array.ConvertAll(sorted, column => column.Head);
        entries = ArrayCollectives.Join(Array.ConvertAll(sorted, column => column.Entries));

        var start = new int[columns.Length + 1];
        for (int column = 0; column < columns.Length; column++)
            start[column + 1] = start[column] + columns[column].Entries;
        var links = new LinearProgram(
            new SparseMatrix(
                rows.Length, start, Array.ConvertAll(entries, entry => entry.Row),
                Array.ConvertAll(entries, entry => entry.Value)),
            Array.ConvertAll(columns, head => head.Cost),
            program.Constant,
            Array.ConvertAll(columns, head => head.Lower),
            Array.ConvertAll(columns, head => head.Upper),
            Array.ConvertAll(rows, head => head.Lower),
            Array.ConvertAll(rows, head => head.Upper));
        int[] rowOrigins = Array.ConvertAll(rows, head => head.Origin);
        return (links, new Origins(rowOrigins, Array.ConvertAll(columns, head => head.Origin)));
    }

    /// <summary>A slice's link columns, with their entries in link rows.</summary>
    private (List<ColumnHead> Columns, List<Entry> Entries) LinkColumnsOf(int task)
    {
        var (slice, columns, entries) = (program.Columns[task], new List<ColumnHead>(), new List<Entry>());
        foreach (int column in LinksAmong(cut.OfColumn[task]))
        {
            int before = entries.Count;
            for (int k = slice.Start[column], end = slice.Start[column + 1]; k < end; k++)
            {
                if (cut.OfRow[slice.Index[k]] < 0)
                    entries.Add(new Entry(cut.PlaceOfRow[slice.Index[k]], slice.Value[k]));
            }
            columns.Add(Head(slice, column, entries.Count - before));
        }
        return (columns, entries);
    }

    private void WriteRows(int task, Outbox<RowHead> outbox)
    {
        var slice = program.Rows[task];
        for (int row = 0; row < slice.Count; row++)
        {
            if (cut.OfRow[slice.First + row] is >= 0 and int domain)
                outbox.Add(boxOf[domain], Head(slice, row));
        }
    }

    private void WriteColumns(int task, Outbox<ColumnHead> outbox)
    {
        var (slice, domains) = (program.Columns[task], cut.OfColumn[task]);
        for (int column = 0; column < domains.Length; column++)
        {
            if (domains[column] >= 0)
                outbox.Add(boxOf[domains[column]], Head(slice, column, slice.Indices(column).Length));
        }
    }

    /// <summary>A column's entries in its domain's rows come first, and then those in link rows.</summary>
    private void WriteEntries(int task, Outbox<Entry> outbox)
    {
        var (slice, domains, ofRow, place) = (program.Columns[task], cut.OfColumn[task], cut.OfRow, cut.PlaceOfRow);
        for (int column = 0; column < domains.Length; column++)
        {
            if (domains[column] < 0)
                continue;
            var rows = slice.Indices(column);
            var values = slice.Values(column);
            var entries = outbox.Extend(boxOf[domains[column]], rows.Length);
            int next = 0;
            for (int k = 0; k < rows.Length; k++)
            {
                if (ofRow[rows[k]] >= 0)
                    entries[next++] = new Entry(place[rows[k]], values[k]);
            }
            for (int k = 0; next < entries.Length; k++)
            {
                if (ofRow[rows[k]] < 0)
                    entries[next++] = new Entry(~place[rows[k]], values[k]);
            }
        }
    }

    private void WriteLinkEntries(int task, Origins links, Outbox<LinkEntry> outbox)
    {
        var (slice, ofRow, place) = (program.Columns[task], cut.OfRow, cut.PlaceOfRow);
        foreach (int column in LinksAmong(cut.OfColumn[task]))
        {
            int link = Array.BinarySearch(links.Columns, slice.First + column);
            var rows = slice.Indices(column);
            var values = slice.Values(column);
            for (int k = 0; k < rows.Length; k++)
            {
                if (ofRow[rows[k]] is >= 0 and int domain)
                    outbox.Add(boxOf[domain], new LinkEntry(link, place[rows[k]], values[k]));
            }
        }
    }
}
