using System.Runtime.CompilerServices;

namespace ParallelLp.Core.Verification;

/// <summary>
/// A sum that carries its own rounding error, and so has about 32 digits (Ogita, Rump and Oishi). Products enter it
/// exactly, since a fused multiply-add gives their rounding error.
/// </summary>
internal struct DoubleDouble(double value)
{
    private double high = value;
    private double low;

    /// <summary>The nearest double.</summary>
    public readonly double Value => high + low;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double term)
    {
        double next = high + term;
        double part = next - high;
        low += high - (next - part) + (term - part);
        high = next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddProduct(double first, double second)
    {
        double product = first * second;
        Add(product);
        low += Math.FusedMultiplyAdd(first, second, -product);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddProduct(double first, DoubleDouble second)
    {
        AddProduct(first, second.high);
        low += first * second.low;
    }

    /// <summary>
    /// The same number with as much of it as possible in its leading part, which keeps later sums exact.
    /// </summary>
    public readonly DoubleDouble Normalised()
    {
        var sum = new DoubleDouble(high);
        sum.Add(low);
        return sum;
    }

    /// <summary>The product with a power of two, which is exact.</summary>
    public readonly DoubleDouble Scaled(double powerOfTwo) => new(high * powerOfTwo) { low = low * powerOfTwo };

    /// <summary>How far a number, which may be infinite, lies above this one.</summary>
    public readonly double DistanceTo(double other) => other - high - low;
}
