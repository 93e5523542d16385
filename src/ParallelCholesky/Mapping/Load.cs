using System.Runtime.CompilerServices;

namespace ParallelLp.ParallelCholesky.Mapping;

/// <summary>What a rank stores of L, and the flops that it does in one factorisation.</summary>
internal readonly record struct Share(double Entries, double Flops)
{
    public static Share operator +(Share left, Share right) =>
        new(left.Entries + right.Entries, left.Flops + right.Flops);
}

/// <summary>
/// Some work on the top, by each measure that the ranks should share evenly. Ranks whose totals are equal still wait
/// for each other if one has more at the lower levels, and another at the upper ones. So the levels are grouped into
/// bands of equal work, and an iteration's cycles are counted by band, in the factorisation and in the solves.
/// </summary>
internal struct Load
{
    public const int Bands = 12;

    public Share Share;
    public ByBand Factoring;
    public ByBand Solving;

    /// <summary>The sum of the products of the two loads' cycles, band by band.</summary>
    public static double CyclesProduct(in Load left, in Load right)
    {
        double sum = 0;
        for (int band = 0; band < Bands; band++)
            sum += left.Factoring[band] * right.Factoring[band] + left.Solving[band] * right.Solving[band];
        return sum;
    }

    /// <summary>Adds another load, or with a sign of −1 takes it away.</summary>
    public void Add(in Load other, int sign = 1)
    {
        Share += new Share(sign * other.Share.Entries, sign * other.Share.Flops);
        for (int band = 0; band < Bands; band++)
        {
            Factoring[band] += sign * other.Factoring[band];
            Solving[band] += sign * other.Solving[band];
        }
    }

    [InlineArray(Bands)]
    internal struct ByBand
    {
        private double first;
    }
}
