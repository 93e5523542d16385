namespace ParallelLp.Reporting.Results;

internal enum PassageStyle
{
    /// <summary>The items of a JSON array, each on its own line after a comma, but for the first.</summary>
    JsonNames,
    JsonNumbers,
    JsonStatuses,
    Csv,
    Table,
}

/// <summary>A part of a file that has a line for each column of the model, or for each row.</summary>
/// <param name="Kind">Whether it is of the columns or the rows.</param>
/// <param name="Style">How a line is written.</param>
/// <param name="Width">The indentation of JSON, or the width of a table's names.</param>
internal readonly record struct Passage(LineKind Kind, PassageStyle Style, int Width = 0)
{
    public bool HasNames => Style is PassageStyle.JsonNames or PassageStyle.Csv or PassageStyle.Table;

    public bool HasStatuses { get; init; }

    /// <summary>A bit for each <see cref="Quantity"/> that is shown.</summary>
    private int Shown { get; init; }

    public bool Shows(Quantity quantity) => (Shown >> (int)quantity & 1) != 0;

    public Passage Showing(params IEnumerable<Quantity> quantities) =>
        this with { Shown = quantities.Sum(quantity => 1 << (int)quantity) };
}
