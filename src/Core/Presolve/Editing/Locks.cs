using System.Runtime.CompilerServices;

namespace ParallelLp.Core.Presolve.Editing;

/// <summary>The numbers of rows that a column can violate by falling, by rising, and in both ways.</summary>
internal struct Locks
{
    public int Down;
    public int Up;
    public int Both;

    public static Locks operator +(Locks left, Locks right) =>
        new() { Down = left.Down + right.Down, Up = left.Up + right.Up, Both = left.Both + right.Both };

    /// <summary>Adds an entry's locks if <paramref name="sign"/> is 1, and takes them away if it is −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(Interval sides, double entry, int sign)
    {
        int below = sides.HasLower ? 1 : 0, above = sides.HasUpper ? 1 : 0;
        int swap = (entry > 0 ? 0 : 1) * (above - below);
        Down += sign * (below + swap);
        Up += sign * (above - swap);
        Both += sign * below * above;
    }
}
