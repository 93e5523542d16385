namespace ParallelLp.Core.Models;

/// <summary>The convention by which a huge bound stands for none.</summary>
internal static class Bound
{
    public const double InfiniteFrom = 1e20;

    /// <summary>What is written where a file needs a number for an infinite side.</summary>
    public const double WrittenInfinity = 1e30;

    public static double Of(double written) =>
        Math.Abs(written) >= InfiniteFrom ? Math.CopySign(double.PositiveInfinity, written) : written;

    /// <summary>Whether a lower bound of +∞ or an upper bound of −∞ is there. Finite bounds may cross.</summary>
    public static bool AreImpossible(double lower, double upper) =>
        !(lower < double.PositiveInfinity && upper > double.NegativeInfinity);
}
