using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Undo;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>
/// A column whose bounds meet moves into the sides of its rows. Undo: its reduced cost is priced from their duals,
/// and it is nonbasic.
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

    public static void Fix(WorkingProgram program, int column, double bound) => Remove(program, column, bound, bound);

    /// <summary>
    /// Removes an empty column whose value does not matter. A point has it as near zero as it can be, and a vertex has
    /// it at its <see cref="WorkingProgram.Rest"/>.
    /// </summary>
    public static void Drop(WorkingProgram program, int column) =>
        Remove(program, column, program.Bounds(column).Clamp(0), program.Rest(column));

    private static void Remove(WorkingProgram program, int column, double value, double atVertex)
    {
        var step = new Step(column, program.Bounds(column).StatusAt(atVertex), value, atVertex, program.Cost(column));
        program.Log.Add(step, column: program.Matrix.Column(column));
        program.RemoveColumn(column, value);
    }

    private readonly record struct Step(int Column, VertexStatus Status, double Value, double AtVertex, double Cost)
        : IUndoStep
    {
        public void Undo(Restoration point, Line row, Line column)
        {
            point.Value[Column] = Value;
            point.ReducedCost[Column] = Cost - column.DotWithout(-1, point.Dual);
        }

        public void UndoRay(RayRestoration ray, Line row, Line column) =>
            (this with { Value = 0, Cost = 0 }).Undo(ray, row, column);

        public void UndoBasis(BasisRestoration vertex, Line row, Line column)
        {
            Undo(vertex, row, column);
            (vertex.Value[Column], vertex.ColumnStatus[Column]) = (AtVertex, Status);
        }
    }
}
