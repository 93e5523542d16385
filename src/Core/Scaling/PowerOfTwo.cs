namespace ParallelLp.Core.Scaling;

/// <summary>Logarithms and powers from bits and plain arithmetic, so that every CPU gives the same ones.</summary>
internal static class PowerOfTwo
{
    private const int Bias = 1023;
    private const int FractionBits = 52;
    private const int LargestExponent = 200;

    /// <summary>log₂|value| to within 0.01, and exact at powers of two.</summary>
    public static double Log(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value) & long.MaxValue;
        double fraction = (bits & ((1L << FractionBits) - 1)) * (1.0 / (1L << FractionBits));
        return (bits >> FractionBits) - Bias + fraction + 0.3466 * fraction * (1 - fraction);
    }

    /// <summary>2 to the nearest whole exponent, kept far from overflow.</summary>
    public static double Nearest(double exponent)
    {
        long whole = (long)Math.Round(Math.Clamp(exponent, -LargestExponent, LargestExponent));
        return BitConverter.Int64BitsToDouble((whole + Bias) << FractionBits);
    }

    /// <summary>A base in (0, 1] to any positive exponent, with the exponent's fraction taken to 1/64.</summary>
    public static double Power(double value, double exponent)
    {
        double result = 1;
        for (; exponent >= 1 && result > 0 && value < 1; exponent--)
            result *= value;
        for (double share = 0.5; share >= 1.0 / 64 && exponent > 0; share /= 2)
        {
            value = Math.Sqrt(value);
            if (exponent >= share)
                (result, exponent) = (result * value, exponent - share);
        }
        return result;
    }
}
