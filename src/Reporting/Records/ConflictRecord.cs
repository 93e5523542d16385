namespace ParallelLp.Reporting.Records;

/// <summary>Sides and bounds that cannot all hold.</summary>
/// <param name="Rows">The sides, by ascending row.</param>
/// <param name="Columns">The bounds, by ascending column.</param>
/// <param name="IsIrreducible">Whether the rest can be met without any one member.</param>
/// <param name="IsMarginal">Whether the members can be met to the tolerance of a vertex, though not exactly.</param>
/// <param name="Certificate">The Farkas certificate that shows the conflict. It is empty for crossed bounds.</param>
/// <param name="Repair">The least changes of sides that make the model feasible, if they were found.</param>
internal sealed record ConflictRecord(
    IReadOnlyList<ConflictMember> Rows,
    IReadOnlyList<ConflictMember> Columns,
    bool IsIrreducible,
    bool IsMarginal,
    double[] Certificate,
    IReadOnlyList<SideChange>? Repair);
