using System.Runtime.CompilerServices;

namespace ParallelLp.Core.Presolve.Symmetry;

/// <summary>
/// Hashes of 64 bits, mixed well enough that a sum of them stands for the multiset of what was hashed.
/// </summary>
internal static class Signal
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(ulong label)
    {
        label = (label ^ label >> 32 ^ 1) * 0x9E3779B97F4A7C15;
        label = (label ^ label >> 29) * 0xBF58476D1CE4E5B9;
        return label ^ label >> 32;
    }

    /// <summary>Adding zero makes −0 and 0 alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(ulong label, double number) => Of(label + BitConverter.DoubleToUInt64Bits(number + 0.0));
}
