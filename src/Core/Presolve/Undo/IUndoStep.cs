using ParallelLp.Core.Presolve.Editing;

namespace ParallelLp.Core.Presolve.Undo;

/// <summary>
/// Turns an optimum of the program after a reduction into an optimum of the program before it. The point is interior
/// and slightly wrong, so a step decides by the signs of multipliers, never by whether a value is on its bound.
/// </summary>
internal interface IUndoStep
{
    /// <summary>The lines are those that were logged with the step, as they were then.</summary>
    void Undo(Restoration point, Line row, Line column);
}
