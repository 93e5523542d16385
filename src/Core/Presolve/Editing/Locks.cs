namespace ParallelLp.Core.Presolve.Editing;

/// <summary>The numbers of rows that a column can violate by falling, and by rising.</summary>
internal struct Locks
{
    public int Down;
    public int Up;

    /// <summary>Whether a row can stop a column that moves in a direction.</summary>
    public static bool Stops(Interval sides, double entry, double direction) =>
        double.IsFinite(sides.Toward(entry * direction));

    public readonly int Toward(double direction) => direction > 0 ? Up : Down;

    /// <summary>Adds an entry's locks if <paramref name="sign"/> is 1, and takes them away if it is −1.</summary>
    public void Count(Interval sides, double entry, int sign)
    {
        int below = sides.HasLower ? sign : 0, above = sides.HasUpper ? sign : 0;
        Down += entry > 0 ? below : above;
        Up += entry > 0 ? above : below;
    }
}
