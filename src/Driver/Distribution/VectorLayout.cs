using System.Runtime.InteropServices;
using ParallelLp.Core.Sparse;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Vectors;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Distribution;

/// <summary>Cuts an order of the rows and columns into blocks, and gives each block to a rank.</summary>
/// <param name="Rows">The place of each row in that order. Places may repeat.</param>
/// <param name="Columns">That of each column.</param>
/// <param name="Starts">The first place of each block, and last the number of places.</param>
/// <param name="Owners">The rank of each block.</param>
/// <param name="Ranks">How many there are.</param>
/// <param name="View">Null if the blocks are those of the whole problem.</param>
internal sealed record Blocking(
    int[] Rows, int[] Columns, int[] Starts, int[] Owners, int Ranks, ViewBlocks? View = null);

/// <summary>The blocks of one rank's view: one for each of its domains, and then at least one for the links.</summary>
/// <param name="Ranks">They all lay out their views, and plan their products, together.</param>
/// <param name="First">The number of its first domain.</param>
/// <param name="Domains">How many it has.</param>
internal sealed record ViewBlocks(Communicator Ranks, int First, int Domains)
{
    public int FirstOfLinks => First + Domains;
}

/// <summary>Where the entries of one kind of vector live.</summary>
/// <param name="Homes">The rank and place of each entry.</param>
/// <param name="Blocks">The block of each entry.</param>
/// <param name="Entries">For each rank, the entry at each of its places, or −1 for padding.</param>
internal sealed record Placement(Location[] Homes, int[] Blocks, int[][] Entries)
{
    /// <summary>In a view, only the entries of its own rank are complete.</summary>
    public ViewBlocks? View { get; init; }

    /// <summary>The entries of a view that are links, ascending.</summary>
    public int[] Links { get; init; } = [];

    /// <summary>One rank's part of a whole vector.</summary>
    public T[] Pick<T>(int rank, T[] whole, T padding) =>
        Array.ConvertAll(Entries[rank], entry => entry < 0 ? padding : whole[entry]);
}

/// <summary>
/// Lays the rows and columns of a standard form out on the ranks, block by block and in elimination order. Each block
/// is padded by itself, so an entry has the same lane and the same segment on any number of ranks.
/// </summary>
internal sealed class VectorLayout
{
    private readonly StandardForm form;
    private readonly ViewBlocks? view;
    private readonly Shelf[] rows, boxed, others;
    private int rowSegments, columnSegments, boundSegments;

    public VectorLayout(StandardForm form, Blocking blocks)
    {
        (int ranks, int places, view) = (blocks.Ranks, blocks.Starts[^1], blocks.View);
        (this.form, rows, boxed, others) = (form, Shelves(ranks), Shelves(ranks), Shelves(ranks));
        var (rowBlocks, columnBlocks) = (new int[form.Rows], new int[form.Columns]);
        Buckets rowsAt = new(blocks.Rows, places), columnsAt = new(blocks.Columns, places);
        for (int block = 0; block < blocks.Owners.Length; block++)
        {
            if (block == view?.Domains)
                NumberAmongRanks(view.Ranks);
            int number = block + (view?.First ?? 0);
            var (first, end, rank) = (blocks.Starts[block], blocks.Starts[block + 1], blocks.Owners[block]);
            var ownRows = rowsAt.Items.AsSpan(rowsAt.Start[first]..rowsAt.Start[end]);
            var ownColumns = columnsAt.Items.AsSpan(columnsAt.Start[first]..columnsAt.Start[end]);
            foreach (int i in ownRows)
                rowBlocks[i] = number;
            foreach (int j in ownColumns)
                columnBlocks[j] = number;
            rows[rank].Add(ownRows, () => (rowSegments++, 0));
            AddColumns(ownColumns, rank);
        }
        Rows = Place(rowBlocks, [.. rows.Select(shelf => shelf.Entries.ToArray())]);
        Columns = Place(columnBlocks, [.. boxed.Zip(others, int[] (one, other) => [.. one.Entries, .. other.Entries])]);
    }

    public Placement Rows { get; }

    public Placement Columns { get; }

    /// <summary>The ranks whose parts can be built here.</summary>
    public int[] KnownRanks => view is null ? [.. Enumerable.Range(0, rows.Length)] : [view.Ranks.Rank];

    public EntryMap EntryMap => new(
        Rows.Entries, Columns.Entries, [.. Enumerable.Range(0, rows.Length).Select(BoundsOf)],
        form.Height, form.Width, form.BoundSlots);

    public LocalForm FormOf(int rank) => new(
        form.Totals,
        SegmentsOf(rank),
        Array.ConvertAll(Columns.Entries[rank], j => j < 0 ? ColumnKind.Padding : form.KindOf(j)),
        Columns.Pick(rank, form.Cost, 0),
        Rows.Pick(rank, form.Rhs, 0),
        Array.ConvertAll(BoundsOf(rank), slot => slot < 0 ? 0 : form.Bound[slot]),
        Columns.Pick(rank, form.ColumnScale, 1),
        Rows.Pick(rank, form.RowScale, 1));

    private static Shelf[] Shelves(int ranks) => [.. Enumerable.Range(0, ranks).Select(_ => new Shelf())];

    private Placement Place(int[] blocks, int[][] entries)
    {
        var homes = new Location[blocks.Length];
        for (int rank = 0; rank < entries.Length; rank++)
        {
            for (int place = 0; place < entries[rank].Length; place++)
            {
                if (entries[rank][place] is >= 0 and int entry)
                    homes[entry] = new Location(rank, place);
            }
        }
        if (view is null)
            return new Placement(homes, blocks, entries);

        // Only the owner of a link knows how many entries of domains come before it.
        int[] links = [.. Enumerable.Range(0, blocks.Length).Where(entry => blocks[entry] >= view.FirstOfLinks)];
        var places = Array.ConvertAll(links, link => homes[link].Rank == view.Ranks.Rank ? homes[link].Place : 0.0);
        view.Ranks.SumExactly(places);
        foreach (var (link, place) in links.Zip(places))
            homes[link] = homes[link] with { Place = (int)place };
        return new Placement(homes, blocks, entries) { View = view, Links = links };
    }

    /// <summary>This rank's segments so far come after those of earlier ranks, and the links' after all.</summary>
    private void NumberAmongRanks(Communicator ranks)
    {
        var counts = ranks.AllGather([(Rows: rowSegments, Columns: columnSegments, Bounds: boundSegments)]);
        (rowSegments, columnSegments, boundSegments) = (0, 0, 0);
        for (int rank = 0; rank < ranks.Size; rank++)
        {
            rows[rank].Renumber(rowSegments, 0);
            boxed[rank].Renumber(columnSegments, boundSegments);
            others[rank].Renumber(columnSegments, boundSegments);
            rowSegments += counts[rank].Rows;
            columnSegments += counts[rank].Columns;
            boundSegments += counts[rank].Bounds;
        }
    }

    /// <summary>Other columns fill up the boxed ones' last group of eight. Their upper slots stay idle.</summary>
    private void AddColumns(Span<int> columns, int rank)
    {
        int[] unsorted = [.. columns];
        int count = 0;
        foreach (int j in unsorted)
            count += j < form.Boxed ? 1 : 0;
        for (int k = 0, nextBoxed = 0, nextOther = count; k < unsorted.Length; k++)
            columns[unsorted[k] < form.Boxed ? nextBoxed++ : nextOther++] = unsorted[k];

        count = Math.Min(Lanes.Padded(count), columns.Length);
        boxed[rank].Add(columns[..count], () => (columnSegments++, (boundSegments += 2) - 2));
        others[rank].Add(columns[count..], () => (columnSegments++, boundSegments++));
    }

    private int[] BoundsOf(int rank) =>
        [.. Columns.Entries[rank], .. boxed[rank].Entries.Select(j => j >= 0 && j < form.Boxed ? form.Width + j : -1)];

    private Segments SegmentsOf(int rank)
    {
        var (first, second) = (boxed[rank].Segments, others[rank].Segments);
        int boxedSlots = boxed[rank].Entries.Count, width = Columns.Entries[rank].Length;
        var lower = first.Concat(second.Select(cut => cut with { End = boxedSlots + cut.End })).ToArray();
        Segment[] ofRows = [.. rows[rank].Segments.Select(cut => new Segment(cut.End, cut.Number))];
        return new Segments(
            ofRows,
            [.. lower.Select(cut => new Segment(cut.End, cut.Number))],
            [
                .. lower.Select(cut => new Segment(cut.End, cut.BoundNumber)),
                .. first.Select(cut => new Segment(width + cut.End, cut.BoundNumber + 1)),
            ],
            [.. ofRows.Select(segment => segment.Number), .. lower.Select(cut => rowSegments + cut.Number)]);
    }

    /// <summary>A segment, with its number among its own kind and, for columns, among the bounds.</summary>
    private readonly record struct Cut(int End, int Number, int BoundNumber);

    /// <summary>The entries of one kind that a rank has been given so far.</summary>
    private sealed class Shelf
    {
        public List<int> Entries { get; } = [];

        public List<Cut> Segments { get; } = [];

        public void Renumber(int first, int firstBound)
        {
            foreach (ref var cut in CollectionsMarshal.AsSpan(Segments))
                cut = new Cut(cut.End, first + cut.Number, firstBound + cut.BoundNumber);
        }

        public void Add(ReadOnlySpan<int> block, Func<(int Number, int BoundNumber)> nextNumbers)
        {
            for (int length; (length = Math.Min(block.Length, LocalSweep.SegmentLength)) > 0; block = block[length..])
            {
                Entries.AddRange(block[..length]);
                while (Entries.Count % Lanes.Width != 0)
                    Entries.Add(-1);
                var (number, boundNumber) = nextNumbers();
                Segments.Add(new Cut(Entries.Count, number, boundNumber));
            }
        }
    }
}
