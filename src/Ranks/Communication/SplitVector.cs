using System.Runtime.CompilerServices;

namespace ParallelLp.Ranks.Communication;

/// <summary>Two pinned arrays under one index: place p ≥ 0 is head[p], and place ~p is tail[p].</summary>
internal readonly unsafe struct SplitVector(double* head, double* tail = null)
{
    /// <summary>It has no branch, since the two kinds of place come mixed.</summary>
    public ref double this[int place]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            nint inTail = (nint)place >> 63;
            return ref ((double*)((nint)head + (((nint)tail - (nint)head) & inTail)))[place ^ inTail];
        }
    }
}

/// <summary>
/// Where an entry of a distributed vector lives: a rank, and a place in its <see cref="SplitVector"/>.
/// </summary>
internal readonly record struct Location(int Rank, int Place)
{
    /// <summary>For an entry that no vector holds. It reads as zero, and what is written to it is dropped.</summary>
    public static Location Nowhere => new(-1, 0);
}

/// <summary>A value is copied, or added, from one place to another.</summary>
internal readonly record struct Move(int From, int To);
