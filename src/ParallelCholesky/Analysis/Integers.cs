namespace ParallelLp.ParallelCholesky.Analysis;

/// <summary>Small helpers for lists of indices.</summary>
internal static class Integers
{
    /// <summary>
    /// The lesser of two non-negative numbers, with no branch: the compiler keeps one in a loop, and it mispredicts.
    /// </summary>
    public static int Least(int left, int right) => right + ((left - right) & ((left - right) >> 31));

    /// <summary>
    /// The first index from <paramref name="first"/> on whose entry is at least the value, or else the end.
    /// </summary>
    public static int LowerBound(int[] ascending, int first, int end, int value)
    {
        int found = ascending.AsSpan(first..end).BinarySearch(value);
        while (found > 0 && ascending[first + found - 1] == value)
            found--;
        return first + (found >= 0 ? found : ~found);
    }
}
