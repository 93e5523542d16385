using ParallelLp.Core.Presolve.Editing;

namespace ParallelLp.Core.Presolve.Undo;

/// <summary>
/// Turns an optimum of the program after a reduction into an optimum of the program before it. The lines are those that
/// were logged with the step, as they were then.
/// </summary>
internal interface IUndoStep
{
    /// <summary>
    /// The point is interior and slightly wrong, so a step decides by the signs of multipliers, never by whether a
    /// value is on its bound.
    /// </summary>
    void Undo(Restoration point, Line row, Line column);

    /// <summary>
    /// The same for a basic solution, where a step decides by statuses. It keeps the basis square and nonsingular
    /// whatever the numbers are, and keeps the values and multipliers those of the basis.
    /// </summary>
    void UndoBasis(BasisRestoration vertex, Line row, Line column);

    /// <summary>
    /// The same for a ray. It is the undo of a point, with no costs, and with each set of bounds replaced by the
    /// <see cref="Interval.Directions"/> that it allows.
    /// </summary>
    void UndoRay(RayRestoration ray, Line row, Line column);

    /// <summary>
    /// The other way: turns the values and duals of an optimum before the reduction into those of one after it. Most
    /// steps leave those that remain as they are.
    /// </summary>
    void Redo(Restoration point, Line row, Line column)
    {
    }
}
