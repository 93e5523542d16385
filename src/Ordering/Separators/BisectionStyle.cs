namespace ParallelLp.Ordering.Separators;

/// <summary>How a separator is sought and judged. No style suits all graphs, so attempts take turns.</summary>
/// <param name="Strength">Which edges coarsening contracts first.</param>
/// <param name="Tilt">How much a moderate imbalance costs.</param>
/// <param name="Sliver">How much an extreme one does.</param>
internal sealed record BisectionStyle(EdgeStrength Strength, double Tilt, double Sliver)
{
    private static readonly BisectionStyle[] Turns =
    [
        new(EdgeStrength.LesserShare, Tilt: 0.15, Sliver: 0.005),
        new(EdgeStrength.ProductOfShares, Tilt: 0.05, Sliver: 0.005),
        new(EdgeStrength.LesserShare, Tilt: 0.05, Sliver: 0.002),
        new(EdgeStrength.ProductOfShares, Tilt: 0.25, Sliver: 0.02),
    ];

    public static BisectionStyle Numbered(int number) => Turns[number % Turns.Length];

    /// <summary>
    /// A cut's size, raised by a penalty in x = total²/(left·right) − 4, which is 0 for equal halves. There is no
    /// bound on the imbalance: the graphs of linear programs often have far smaller separators off centre.
    /// </summary>
    public double Cost(double cut, double left, double right, double total)
    {
        if (left == 0 || right == 0)
            return double.PositiveInfinity;
        double x = total * total / (left * right) - 4;
        return (cut + 1) * (1 + x * (Tilt + Sliver * x));
    }
}

/// <summary>
/// One vertex in the separator cuts all its edges, so each of them costs a share of 1/degree. With strengths made from
/// the shares at an edge's two ends, coarsening leaves the linking rows of a structured problem for last.
/// </summary>
internal enum EdgeStrength
{
    LesserShare,
    ProductOfShares,
}
