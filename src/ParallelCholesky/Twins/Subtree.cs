using ParallelLp.ParallelCholesky.Parts;

namespace ParallelLp.ParallelCholesky.Twins;

/// <summary>A position in each list of a <see cref="SubtreePart"/>.</summary>
internal readonly record struct Cursor(int Front, int Row, int Pivot, int Column, int ColumnEntry, int Coupling)
{
    public static Cursor At(in Bundle bundle) =>
        new(bundle.Front, bundle.Row, bundle.Pivot, bundle.Column, bundle.ColumnEntry, bundle.Coupling);

    /// <summary>The position of the next front.</summary>
    public Cursor Next(SubtreePart part)
    {
        var shape = part.Fronts[Front];
        int entries = 0;
        foreach (int length in part.ColumnLengths.AsSpan(Column, shape.Columns))
            entries += length;
        return new Cursor(
            Front + 1, Row + shape.Order, Pivot + shape.Pivots, Column + shape.Columns, ColumnEntry + entries,
            Coupling + shape.Couplings);
    }
}

/// <summary>
/// A front and its descendants, which take one stretch of each list of a part. Two subtrees are equal if they differ
/// only in their values and in where their update matrices go. We call those twins.
/// </summary>
/// <param name="Part">The lists.</param>
/// <param name="Start">Where its first front begins.</param>
/// <param name="End">Where its root ends.</param>
/// <param name="Hash">One that twins share.</param>
internal readonly record struct Subtree(SubtreePart Part, Cursor Start, Cursor End, long Hash)
{
    public FrontShape Root => Part.Fronts[End.Front - 1];

    public int Pivots => End.Pivot - Start.Pivot;

    /// <summary>The order of its update matrix.</summary>
    public int UpdateRows => Root.Order - Root.Pivots;

    /// <summary>Where those rows start in the lists of rows.</summary>
    public int FirstUpdateRow => End.Row - UpdateRows;

    public ReadOnlySpan<double> Signs => Part.Sign.AsSpan(Start.Pivot..End.Pivot);

    /// <summary>The rows of its parent that its update matrix goes to.</summary>
    public ReadOnlySpan<ushort> Destinations => Part.Destinations.AsSpan(FirstUpdateRow..End.Row);

    private ReadOnlySpan<FrontShape> Descendants => Part.Fronts.AsSpan(Start.Front..(End.Front - 1));

    private ReadOnlySpan<ushort> InnerDestinations => Part.Destinations.AsSpan(Start.Row..FirstUpdateRow);

    private ReadOnlySpan<ushort> ColumnLengths => Part.ColumnLengths.AsSpan(Start.Column..End.Column);

    private ReadOnlySpan<ushort> ColumnRows => Part.ColumnRows.AsSpan(Start.ColumnEntry..End.ColumnEntry);

    public bool Equals(Subtree other) => Root with { IsRoot = false } == other.Root with { IsRoot = false }
        && Descendants.SequenceEqual(other.Descendants)
        && Signs.SequenceEqual(other.Signs)
        && InnerDestinations.SequenceEqual(other.InnerDestinations)
        && ColumnLengths.SequenceEqual(other.ColumnLengths)
        && ColumnRows.SequenceEqual(other.ColumnRows)
        && HasCouplingsOf(other);

    public override int GetHashCode() => Hash.GetHashCode();

    private bool HasCouplingsOf(in Subtree other)
    {
        for (int own = Start.Coupling, theirs = other.Start.Coupling; own < End.Coupling; own++, theirs++)
        {
            if (Part.Couplings[own] with { Value = 0 } != other.Part.Couplings[theirs] with { Value = 0 })
                return false;
        }
        return true;
    }
}
