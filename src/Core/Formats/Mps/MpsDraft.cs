using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats.Mps;

/// <summary>The sections of an MPS model as they are read, from plain text or from a packed file.</summary>
internal sealed class MpsDraft
{
    private readonly ReadContext context;
    private readonly ColumnDraft columns;

    public MpsDraft(ReadContext context, int expectedEntries)
    {
        this.context = context;
        columns = new ColumnDraft(context, expectedEntries / 4);
        Rows = new MpsRows(context, expectedEntries / 8);
        Entries = new MpsColumns(context, Rows, columns, expectedEntries);
        Sides = new MpsSides(context, Rows);
        Bounds = new MpsBounds(context, columns);
    }

    public MpsRows Rows { get; }

    public MpsColumns Entries { get; }

    public MpsSides Sides { get; }

    public MpsBounds Bounds { get; }

    /// <param name="name">The model's name.</param>
    /// <param name="sense">The sense of the objective.</param>
    /// <param name="rhsIsConstant">Whether an RHS on the objective row is the constant, and not its negative.</param>
    public Model Finish(string name, ObjectiveSense sense, bool rhsIsConstant = false)
    {
        Rows.RequireWantedObjective();
        columns.CheckForTwins();
        var (rowLower, rowUpper, rhs) = Sides.Finish();
        var (lower, upper) = Bounds.Finish(Entries.Marked.Span);
        var constant = rhsIsConstant || context.Options.PcxConventions
            ? Sides.WrittenObjectiveRhs
            : -Sides.WrittenObjectiveRhs;
        context.Lost.AddTerm(LostDigits.None, LostDigits.None, constant);
        var program = new LinearProgram(
            Entries.Finish(), columns.Cost.ToArray(), constant.Value, lower, upper, rowLower, rowUpper);
        var (columnNames, rowNames) = context.Decode(columns.Names, Rows.Names);
        return new Model(name, sense, program, columnNames, rowNames)
        {
            Lost = context.Lost,
            Source = new ModelSource(Rows.Types.ToArray(), rhs)
            {
                ObjectiveName = Rows.ObjectiveName,
                RhsName = Sides.RhsSet.Name,
                RangesName = Sides.RangesSet.Name,
                BoundsName = Bounds.Set.Name,
                Ranges = Sides.GivenRanges,
            },
        };
    }
}
