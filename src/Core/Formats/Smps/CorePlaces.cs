using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Smps;

/// <summary>Finds the place in the core that a stoch file's names point to, and lists those it has met.</summary>
internal sealed class CorePlaces(Model core, Periods periods, ReadContext context)
{
    private readonly Dictionary<Place, int> indices = [];

    public List<RandomPlace> Random { get; } = [];

    /// <summary>The place that a column, or the name of the RHS or RANGES set, has in a row.</summary>
    public int Of(string owner, string rowName)
    {
        int column = core.IndexOfColumn(owner), row = core.IndexOfRow(rowName);
        if (row < 0 && !AreAlike(rowName, core.Source.ObjectiveName))
            throw context.Error($"the core has no objective or constraint named {Quoted.Of(rowName)}");
        if (column >= 0 && row >= 0 && periods.OfRow[row] < periods.OfColumn[column])
            throw context.Error($"column {Quoted.Of(owner)} is of a later period than row {Quoted.Of(rowName)}");
        var kind = (column >= 0 ? PlaceKind.Entry : KindOfSet(owner), row < 0) switch
        {
            (PlaceKind.Entry, true) => PlaceKind.Cost,
            (PlaceKind.Side, true) => PlaceKind.MinusConstant,
            (PlaceKind.Range, true) => throw context.Error("the objective row cannot have a range"),
            (var ofConstraint, _) => ofConstraint,
        };
        return Index(new Place(kind, column, row));
    }

    public int OfBound(PlaceKind bound, string columnName) => core.IndexOfColumn(columnName) is >= 0 and int column
        ? Index(new Place(bound, column))
        : throw context.Error($"the core has no column named {Quoted.Of(columnName)}");

    private static bool AreAlike(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

    /// <summary>Files are careless of a set's name, but any other word is more likely a misspelt column.</summary>
    private PlaceKind KindOfSet(string name) =>
        AreAlike(name, core.Source.RhsName) ? PlaceKind.Side
        : AreAlike(name, core.Source.RangesName) ? PlaceKind.Range
        : name.ToUpperInvariant() switch
        {
            ['R', 'H', 'S', ..] or "RIGHT" => PlaceKind.Side,
            "RANGES" or "RANGE" or "RNG" => PlaceKind.Range,
            _ => throw context.Error($"the core has no column, RHS set or RANGES set named {Quoted.Of(name)}"),
        };

    private int Index(Place place)
    {
        if (indices.TryAdd(place, Random.Count))
        {
            int stage = place.Row >= 0 ? periods.OfRow[place.Row]
                : place.Column >= 0 ? periods.OfColumn[place.Column]
                : periods.Count - 1;
            Random.Add(new RandomPlace(place, stage, ValueAt(place)));
        }
        return indices[place];
    }

    private double ValueAt(Place place) => place.Kind switch
    {
        PlaceKind.Entry => core.Written.Matrix.Indices(place.Column).BinarySearch(place.Row) is >= 0 and int entry
            ? core.Written.Matrix.Values(place.Column)[entry]
            : 0,
        PlaceKind.Cost => core.Cost[place.Column],
        PlaceKind.Lower => core.ColumnLower[place.Column],
        PlaceKind.Upper => core.ColumnUpper[place.Column],
        PlaceKind.Side => core.Source.Rhs[place.Row],
        PlaceKind.Range => core.Source.RangeOf(place.Row),
        _ => 0 - core.Constant,
    };
}
