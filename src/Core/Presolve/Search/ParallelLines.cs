using System.Numerics;
using System.Runtime.InteropServices;
using ParallelLp.Core.Presolve.Editing;

namespace ParallelLp.Core.Presolve.Search;

/// <summary>
/// Sorts rows, or columns, into families by a hash that scaling does not change. Lines that are multiples of one
/// another almost always share a family. Most lines have none, and a table of bits spares them the sort.
/// </summary>
internal sealed class ParallelLines
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;
    private const int BitsPerLine = 16;

    private readonly List<ulong> keys = [];
    private ulong[] bits = [];

    /// <summary>The λ with multiple = λ·line, or 0 if there is none.</summary>
    public static double Ratio(Line multiple, Line line)
    {
        if (line.Count == 0 || !multiple.Index.SequenceEqual(line.Index))
            return 0;
        double ratio = multiple.Value[0] / line.Value[0];
        for (int k = 1; k < line.Count; k++)
        {
            if (!Tolerances.AreEqual(multiple.Value[k], ratio * line.Value[k]))
                return 0;
        }
        return ratio;
    }

    public void Start(int lines)
    {
        keys.Clear();
        keys.EnsureCapacity(lines);
    }

    public void Add(int line, Line entries)
    {
        if (entries.Count > 0)
            keys.Add((ulong)Hash(entries) << 32 | (uint)line);
    }

    /// <summary>The families of two lines or more, each in ascending order, in a list that is used again.</summary>
    public IEnumerable<List<int>> Families()
    {
        DropLoners();
        keys.Sort();
        List<int> family = [];
        for (int k = 0; k < keys.Count; k++)
        {
            family.Add((int)keys[k]);
            if (k + 1 < keys.Count && keys[k + 1] >> 32 == keys[k] >> 32)
                continue;
            if (family.Count > 1)
                yield return family;
            family.Clear();
        }
    }

    /// <summary>Entries count with the upper half of their bits, so that rounding seldom parts two lines.</summary>
    private static uint Hash(Line entries)
    {
        const ulong UpperHalf = 0xFFFFFFFF00000000;
        double scale = 1 / entries.Value[0];
        ulong hash = 0;
        foreach (var (at, entry) in entries)
        {
            ulong rounded = (BitConverter.DoubleToUInt64Bits(entry * scale) + (1UL << 31)) & UpperHalf;
            hash = (BitOperations.RotateLeft(hash, 23) ^ (rounded | (uint)at)) * GoldenRatio;
        }
        return (uint)((hash ^ hash >> 32) * GoldenRatio >> 32);
    }

    /// <summary>
    /// Each word marks 32 places: in its low half those met once, and in its high half those met again.
    /// </summary>
    private void DropLoners()
    {
        int words = (int)BitOperations.RoundUpToPowerOf2((uint)(keys.Count / (32 / BitsPerLine) + 1));
        if (bits.Length < words)
            bits = new ulong[words];
        else
            Array.Clear(bits, 0, words);

        var all = CollectionsMarshal.AsSpan(keys);
        foreach (ulong key in all)
        {
            ref ulong word = ref bits[(int)(key >> 32) & (words - 1)];
            ulong place = 1UL << (int)(key >> 59);
            word |= place | (word & place) << 32;
        }
        int kept = 0;
        foreach (ulong key in all)
        {
            all[kept] = key;
            kept += (int)(bits[(int)(key >> 32) & (words - 1)] >> (32 + (int)(key >> 59))) & 1;
        }
        CollectionsMarshal.SetCount(keys, kept);
    }
}
