namespace ParallelLp.ParallelCholesky.Analysis;

/// <summary>
/// What a front with p pivots and u further rows costs, in rough processor cycles. The constants are fixed, so that the
/// supernodes, and with them the bits of the factor, are the same on every machine.
/// </summary>
internal static class FrontCost
{
    public const double FlopsPerCycle = 24;
    public const double SolvesPerFactor = 5;

    /// <summary>One entry of B·D·Bᵀ or of an update matrix, added at a place read from a list.</summary>
    public const double PerScatter = 1.5;

    /// <summary>One entry of L, in both triangular solves.</summary>
    public const double PerEntryInSolve = 2.5;

    private const double PerFront = 150;
    private const double PerPivot = 50;
    private const double PerColumnOfB = 20;
    private const double PerFrontInSolve = 40;
    private const double PerRowInSolve = 1.5;

    public static double Entries(double p, double u) => p * (p + 1) / 2 + p * u;

    /// <summary>The sum of the squared column counts.</summary>
    public static double Flops(double p, double u) => p * u * (u + p + 1) + p * (p + 1) * (2 * p + 1) / 6;

    /// <summary>
    /// An update matrix holds its lower triangle and, for each column, the size that its pivot will be judged against.
    /// </summary>
    public static long UpdateEntries(int u) => (long)u * (u + 3) / 2;

    public static double Forming(double count) => PerColumnOfB + PerScatter * count * (count + 3) / 2;

    public static double FormingFlops(double count) => count * (count + 2);

    public static double Factor(double p, double u) =>
        PerFront + PerPivot * p + PerScatter * u * (u + 3) / 2 + Flops(p, u) / FlopsPerCycle;

    /// <summary>Both triangular solves.</summary>
    public static double Solve(double p, double u) => Indexing(u) + PerEntryInSolve * Entries(p, u);

    /// <summary>What both solves cost besides reading the entries.</summary>
    public static double Indexing(double u) => PerFrontInSolve + PerRowInSolve * u;

    public static double Iteration(double p, double u) => Factor(p, u) + SolvesPerFactor * Solve(p, u);
}
