using System.Numerics;
using ParallelLp.Domains.Posting;

namespace ParallelLp.Domains.Cutting;

/// <summary>One direction of an edge between two clusters. Its strength is the entries that join them.</summary>
internal record struct Arc(int From, int To, int Strength)
{
    /// <summary>A hash of its ends, of so many bits.</summary>
    public readonly int Hash(int bits) => (int)(((ulong)From << 32 | (uint)To) * 0x9E3779B97F4A7C15 >> (64 - bits));
}

/// <summary>Adds up the arcs that have the same ends, in a hash table that one thread uses again and again.</summary>
internal sealed class ArcMerger
{
    private int[] places = [];
    private Arc[] merged = [];

    public Arc[] Merge(List<Letter<Arc>> letters)
    {
        int most = letters.Sum(letter => letter.Length), bits = BitOperations.Log2((uint)most + 1) + 2, count = 0;
        if (places.Length < 1 << bits)
            (places, merged) = (new int[1 << bits], new Arc[1 << (bits - 1)]);
        Span<int> table = places.AsSpan(0, 1 << bits);
        Span<Arc> found = merged;
        table.Clear();
        foreach (var letter in letters)
        {
            foreach (var arc in letter.Items)
            {
                int slot = arc.Hash(bits), place;
                while ((place = table[slot]) > 0 && (found[place].To != arc.To || found[place].From != arc.From))
                    slot = (slot + 1) & (table.Length - 1);
                if (place > 0)
                    found[place].Strength += arc.Strength;
                else
                    found[table[slot] = ++count] = arc;
            }
        }
        return found.Slice(1, count).ToArray();
    }
}
