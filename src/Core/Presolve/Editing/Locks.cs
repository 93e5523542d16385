using System.Runtime.CompilerServices;

namespace ParallelLp.Core.Presolve.Editing;

/// <summary>The numbers of rows that a column can violate by falling, and by rising.</summary>
internal struct Locks
{
    public int Down;
    public int Up;

    /// <summary>Adds an entry's locks if <paramref name="sign"/> is 1, and takes them away if it is −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(Interval sides, double entry, int sign)
    {
        int below = sides.HasLower ? sign : 0, above = sides.HasUpper ? sign : 0;
        Down += entry > 0 ? below : above;
        Up += entry > 0 ? above : below;
    }
}
