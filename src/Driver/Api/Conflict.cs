using ParallelLp.Simplex.Conflicts;

namespace ParallelLp;

/// <summary>Sides of rows and bounds of variables that cannot all hold, whatever the rest of the model says.</summary>
public sealed class Conflict
{
    private readonly Model model;

    internal Conflict(Model model, InfeasibleSet set, SideChange[]? repair)
    {
        (this.model, Rows, Columns, Repair) = (model, set.Rows, set.Columns, repair);
        (IsIrreducible, IsMarginal) = (set.IsIrreducible && !set.IsMarginal, set.IsMarginal);
        Certificate = set.Certificate;
    }

    /// <summary>The sides, by ascending row.</summary>
    public IReadOnlyList<ConflictMember> Rows { get; }

    /// <summary>The bounds, by ascending column.</summary>
    public IReadOnlyList<ConflictMember> Columns { get; }

    /// <summary>
    /// Whether the rest can be met without any one member. It is false if the search ended first, and if the members
    /// miss each other by less than 1e-7, so that a solve may take them for feasible too. The model may hold other
    /// conflicts as well.
    /// </summary>
    public bool IsIrreducible { get; }

    /// <summary>
    /// The changes of sides that make the whole model feasible with the least sum of magnitudes, the largest first.
    /// It is null if the search ended first, and where a lower bound exceeds its own upper bound.
    /// </summary>
    public IReadOnlyList<SideChange>? Repair { get; }

    /// <summary>Whether the members can be met to the tolerance of a vertex, though not exactly.</summary>
    internal bool IsMarginal { get; }

    /// <summary>The Farkas certificate that shows the conflict. It is empty for crossed bounds.</summary>
    internal double[] Certificate { get; }

    /// <summary>The members alone, under their names: a model with no objective, and no other side or bound.</summary>
    public Model ToModel()
    {
        List<int> rows = [.. Rows.Select(member => member.Index).Distinct()];
        var part = Subsystem.Of(model.Written, rows, Columns.Select(member => member.Index).ToHashSet());
        var (sides, bounds) = (Rows.ToHashSet(), Columns.ToHashSet());
        var program = part.Program with
        {
            Lower = Only(bounds, BoundSide.Lower, part.Columns, model.Written.Lower),
            Upper = Only(bounds, BoundSide.Upper, part.Columns, model.Written.Upper),
            RowLower = Only(sides, BoundSide.Lower, rows, model.Written.RowLower),
            RowUpper = Only(sides, BoundSide.Upper, rows, model.Written.RowUpper),
        };
        string[] columnNames = [.. part.Columns.Select(column => model.ColumnNames[column])];
        return new Model(
            model.Name, ObjectiveSense.Minimize, program, columnNames, [.. rows.Select(row => model.RowNames[row])]);
    }

    /// <summary>The limits at some indices, with infinity in the place of each that is no member.</summary>
    internal static double[] Only(
        HashSet<ConflictMember> members, BoundSide side, IEnumerable<int> indices, double[] limits)
    {
        double none = side == BoundSide.Lower ? double.NegativeInfinity : double.PositiveInfinity;
        return [.. indices.Select(index => members.Contains(new(index, side)) ? limits[index] : none)];
    }
}
