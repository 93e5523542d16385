using System.Text;
using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats;

/// <summary>Finds the name that a slip of the hand may have turned into another.</summary>
internal static class Misspelling
{
    /// <summary>The first of the first few names that is one slip away from the typed one, or −1.</summary>
    public static int Find(NameList names, ReadOnlySpan<byte> typed, int count)
    {
        for (int index = 0; index < count; index++)
        {
            if (AreOneSlipApart(names.Bytes(index), typed))
                return index;
        }
        return -1;
    }

    /// <summary>A slip adds, drops or changes one letter, swaps two neighbours, or mistakes the case.</summary>
    public static bool AreOneSlipApart(ReadOnlySpan<byte> one, ReadOnlySpan<byte> other)
    {
        if (Ascii.EqualsIgnoreCase(one, other))
            return true;
        int shared = one.CommonPrefixLength(other);
        one = one[shared..];
        other = other[shared..];
        while (!one.IsEmpty && !other.IsEmpty && one[^1] == other[^1])
        {
            one = one[..^1];
            other = other[..^1];
        }
        return one.Length <= 1 && other.Length <= 1
            || one.Length == 2 && other.Length == 2 && one[0] == other[1] && one[1] == other[0];
    }
}
