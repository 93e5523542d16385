using ParallelLp.Core.Presolve.Editing;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>
/// A column with one entry, whose bounds are missing or follow from its row, fixes the row's dual at c/a. The sign of
/// that says at which side the row holds, and a <see cref="Substitution"/> removes both.
/// </summary>
internal sealed class FreeColumnSingleton() : ColumnRule("free column singletons")
{
    public override bool TryRemove(WorkingProgram program, int column)
    {
        if (program.Matrix.ColumnLength(column) != 1)
            return false;
        var entries = program.Matrix.Column(column);
        var (row, entry) = (entries.Index[0], entries.Value[0]);
        var sides = program.Sides(row);
        double dual = program.Cost(column) / entry;
        double side = dual != 0 ? sides.Toward(-dual) : sides.HasLower ? sides.Lower : sides.Upper;
        if (double.IsInfinity(side) || !program.OwnsRow(row))
            return false;

        var bounds = program.Bounds(column);
        var implied = (Interval.Point(side) - program.Activity(row).Without(entry * bounds)) / entry;
        if (!bounds.Contains(implied))
            return false;
        Substitution.Eliminate(program, row, column, entry, side);
        return true;
    }
}
