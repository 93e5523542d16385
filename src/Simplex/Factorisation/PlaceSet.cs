using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ParallelLp.Simplex.Factorisation;

/// <summary>
/// A set of places that is walked in order: a bit for each place, and a byte for each word of bits that may have one
/// set. A vector instruction then passes over thousands of empty places. The places are not checked against the length.
/// </summary>
internal readonly struct PlaceSet(int length)
{
    private readonly ulong[] bits = new ulong[length / 64 + 2];

    /// <summary>Removing a place leaves this set. A search that finds the word empty clears it.</summary>
    private readonly byte[] mayBeUsed = new byte[length / 64 + 2];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int place)
    {
        Word(place) |= 1UL << place;
        Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(mayBeUsed), (uint)place >> 6) = 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int place) => Word(place) &= ~(1UL << place);

    public void Add(int from, int to)
    {
        for (int place = from; place < to; place = (place | 63) + 1)
            (bits[place >> 6], mayBeUsed[place >> 6]) = (bits[place >> 6] | Range(place, to), 1);
    }

    public void Remove(int from, int to)
    {
        for (int place = from; (place = Next(place, to)) < to; place = (place | 63) + 1)
            bits[place >> 6] &= ~Range(place, to);
    }

    public void Clear()
    {
        Array.Clear(bits);
        Array.Clear(mayBeUsed);
    }

    /// <summary>The first member in [place, to), or <paramref name="to"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int place, int to)
    {
        ulong rest = Word(place) >> place;
        return Math.Min(rest != 0 ? place + BitOperations.TrailingZeroCount(rest) : AfterWord(place >> 6, to), to);
    }

    /// <summary>The last member in [from, place], or <paramref name="from"/> − 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Previous(int place, int from)
    {
        if (place < from)
            return from - 1;
        ulong rest = Word(place) << ~place;
        int found = rest != 0 ? place - BitOperations.LeadingZeroCount(rest) : BeforeWord(place >> 6, from);
        return Math.Max(found, from - 1);
    }

    /// <summary>The bits of one word, from a place up to the end of the word or of the range.</summary>
    private static ulong Range(int place, int to) => ulong.MaxValue >> (64 - Math.Min(to - place, 64)) << place;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ulong Word(int place) =>
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(bits), (uint)place >> 6);

    private int AfterWord(int word, int to)
    {
        for (int end = (to + 63) >> 6; ++word < end; mayBeUsed[word] = 0)
        {
            if (bits[word] == 0)
            {
                int skipped = mayBeUsed.AsSpan(word, end - word).IndexOf((byte)1);
                if (skipped < 0)
                    break;
                word += skipped;
            }
            if (bits[word] != 0)
                return (word << 6) + BitOperations.TrailingZeroCount(bits[word]);
        }
        return to;
    }

    private int BeforeWord(int word, int from)
    {
        if (bits[word] == 0)
            mayBeUsed[word] = 0;
        for (int first = from >> 6; --word >= first; mayBeUsed[word] = 0)
        {
            if (bits[word] == 0)
                word = first + mayBeUsed.AsSpan(first, word + 1 - first).LastIndexOf((byte)1);
            if (word < first)
                break;
            if (bits[word] != 0)
                return (word << 6) + BitOperations.Log2(bits[word]);
        }
        return from - 1;
    }
}
