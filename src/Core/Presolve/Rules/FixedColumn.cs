using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Undo;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>
/// A column whose bounds meet moves into the sides of its rows. Undo: its reduced cost is priced from their duals.
/// </summary>
internal sealed class FixedColumn() : ColumnRule("fixed columns")
{
    public override bool TryRemove(WorkingProgram program, int column)
    {
        var bounds = program.Bounds(column);
        if (bounds.IsPoint)
            Fix(program, column, bounds.Lower);
        return bounds.IsPoint;
    }

    public static void Fix(WorkingProgram program, int column, double value)
    {
        program.Log.Add(new Step(column, value, program.Cost(column)), column: program.Matrix.Column(column));
        program.RemoveColumn(column, value);
    }

    private readonly record struct Step(int Column, double Value, double Cost) : IUndoStep
    {
        public void Undo(Restoration point, Line row, Line column)
        {
            point.Value[Column] = Value;
            point.ReducedCost[Column] = Cost - column.DotWithout(-1, point.Dual);
        }
    }
}
