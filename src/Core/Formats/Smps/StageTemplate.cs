namespace ParallelLp.Core.Formats.Smps;

/// <summary>
/// The rows and columns of the core that every node of a stage copies, and those rows' entries, in the order of their
/// columns' stages, their columns and their rows.
/// </summary>
internal sealed record StageTemplate(int[] Rows, int[] Columns, StageEntry[] Entries)
{
    /// <summary>A random entry is there even if the core has a zero in its place.</summary>
    public static StageTemplate[] Of(StochasticProgram program, out int[] rowInStage, out int[] columnInStage)
    {
        var (periods, matrix) = (program.Periods, program.Core.Written.Matrix);
        var (rows, localRow) = Members(periods.OfRow, periods.Count);
        var (columns, localColumn) = Members(periods.OfColumn, periods.Count);
        (rowInStage, columnInStage) = (localRow, localColumn);

        var entries = new Dictionary<(int Column, int Row), (double Value, int Place)>();
        for (int column = 0; column < matrix.Columns; column++)
        {
            for (int entry = matrix.Start[column]; entry < matrix.Start[column + 1]; entry++)
                entries[(column, matrix.Index[entry])] = (matrix.Value[entry], StageEntry.NotRandom);
        }
        foreach (var (index, (place, _, value)) in program.Places.Index())
        {
            if (place.Kind == PlaceKind.Entry)
                entries[(place.Column, place.Row)] = (value, index);
        }
        var byStage = entries.OrderBy(each => (periods.OfColumn[each.Key.Column], each.Key)).ToLookup(
            each => periods.OfRow[each.Key.Row],
            each => new StageEntry(periods.OfColumn[each.Key.Column], localColumn[each.Key.Column],
                localRow[each.Key.Row], each.Value.Place, each.Value.Value));
        return [.. rows.Select((own, stage) => new StageTemplate(own, columns[stage], [.. byStage[stage]]))];
    }

    /// <summary>The entries in some columns of this stage or an earlier one.</summary>
    public ArraySegment<StageEntry> EntriesIn(int columnStage, int firstColumn, int endColumn) =>
        new ArraySegment<StageEntry>(Entries)[Before(columnStage, firstColumn)..Before(columnStage, endColumn)];

    /// <summary>How many entries come before those of a column.</summary>
    private int Before(int columnStage, int column) =>
        ~Entries.AsSpan().BinarySearch(new JustBefore(columnStage, column));

    private static (int[][] OfStage, int[] IndexInStage) Members(int[] stageOf, int stages)
    {
        var byStage = Enumerable.Range(0, stageOf.Length).ToLookup(member => stageOf[member]);
        int[][] members = [.. Enumerable.Range(0, stages).Select(stage => byStage[stage].ToArray())];
        var indexInStage = new int[stageOf.Length];
        foreach (var (index, member) in members.SelectMany(own => own.Index()))
            indexInStage[member] = index;
        return (members, indexInStage);
    }

    /// <summary>A place that is equal to no entry's, and comes just before those of a column.</summary>
    private readonly record struct JustBefore(int ColumnStage, int Column) : IComparable<StageEntry>
    {
        public int CompareTo(StageEntry other) =>
            (ColumnStage, Column).CompareTo((other.ColumnStage, other.Column)) > 0 ? 1 : -1;
    }
}

/// <summary>An entry, with its row and its column counted within their stages, and its index if it is random.</summary>
internal readonly record struct StageEntry(int ColumnStage, int Column, int Row, int Place, double Value)
{
    public const int NotRandom = -1;
}
