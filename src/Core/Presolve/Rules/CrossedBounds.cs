using ParallelLp.Core.Presolve.Editing;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>A row or a column whose bounds leave no room makes the program infeasible. No rule creates one.</summary>
internal static class CrossedBounds
{
    public static void Check(WorkingProgram program)
    {
        bool crossed = false;
        for (int column = 0; column < program.Columns; column++)
            crossed |= AreCrossed(program.Bounds(column));
        for (int row = 0; row < program.Rows; row++)
            crossed |= AreCrossed(program.Sides(row));
        if (crossed)
            program.ConcludeCrossed();
    }

    private static bool AreCrossed(Interval bounds) =>
        bounds.Lower > bounds.Upper || (bounds.IsPoint && double.IsInfinity(bounds.Lower));
}
