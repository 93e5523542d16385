using System.Numerics;
using ParallelLp.Core.Presolve.Editing;

namespace ParallelLp.Core.Presolve.Search;

/// <summary>Finds rows, or columns, that are multiples of one another, by a hash that scaling does not change.</summary>
internal sealed class ParallelLines(int lines)
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    /// <summary>Entries are hashed without their last bits, so that rounding seldom parts two lines.</summary>
    private const int IgnoredBits = 32;

    private readonly (uint Hash, int LinePlusOne)[] table =
        new (uint, int)[BitOperations.RoundUpToPowerOf2((uint)(lines + lines / 2 + 1))];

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

    /// <summary>Lines with the same entries up to a factor almost always have the same hash. The line is not empty.</summary>
    public static uint Hash(Line entries)
    {
        double scale = 1 / entries.Value[0];
        ulong hash = 0;
        foreach (var (at, entry) in entries)
        {
            ulong rounded = (BitConverter.DoubleToUInt64Bits(entry * scale) + (1UL << (IgnoredBits - 1))) >> IgnoredBits;
            hash = (BitOperations.RotateLeft(hash, 23) ^ (rounded << 32 | (uint)at)) * GoldenRatio;
        }
        return (uint)((hash ^ hash >> 32) * GoldenRatio >> 32);
    }

    /// <summary>Records a line, and returns the latest before it that had the same hash, or −1.</summary>
    public int Add(int line, uint hash)
    {
        int mask = table.Length - 1, place = (int)hash & mask;
        while (table[place].LinePlusOne != 0 && table[place].Hash != hash)
            place = (place + 1) & mask;
        int earlier = table[place].LinePlusOne - 1;
        table[place] = (hash, line + 1);
        return earlier;
    }
}
