using ParallelLp.Core.Models;

namespace ParallelLp.Core.Verification;

/// <summary>
/// Measures rays as certificates. A ray has an objective, which must be positive beyond rounding, and may have
/// residuals: small parts that point the wrong way. Its error is the worst residual over the lesser of the objective
/// and the residual's own terms, so a ray proves nothing against a solution that is only moderately far away.
/// </summary>
internal static class Rays
{
    /// <summary>The share of its terms that a ray's objective must exceed.</summary>
    private const double Rounding = 1e-12;

    /// <summary>Beside a smaller objective, a residual that matters could underflow to zero unseen.</summary>
    private const double LeastObjective = 1e-200;

    /// <summary>
    /// The most error that a proof may have. A ray of error e is exact for a matrix whose entries each differ from the
    /// model's by at most e of themselves.
    /// </summary>
    public const double Limit = 1e-10;

    public static bool ProvesInfeasible(LinearProgram program, ReadOnlySpan<double> ray) =>
        InfeasibilityError(program, ray) <= Limit;

    public static bool ProvesUnbounded(LinearProgram program, ReadOnlySpan<double> ray) =>
        UnboundednessError(program, ray) <= Limit;

    /// <summary>Brings a ray's largest entry near 1, by a power of two so that nothing is rounded.</summary>
    public static void Normalise(Span<double> ray)
    {
        double largest = Largest(ray);
        foreach (ref double entry in ray)
            entry = largest > 0 ? Math.ScaleB(entry, -Math.ILogB(largest)) + 0.0 : 0;
    }

    /// <summary>
    /// The error of row multipliers y as a Farkas certificate: the least value of y·r over the row bounds must
    /// exceed the greatest value of (Aᵀy)·x over the column bounds.
    /// </summary>
    public static double InfeasibilityError(LinearProgram program, ReadOnlySpan<double> multiplier) =>
        Farkas(program, multiplier).Error;

    /// <summary>By how much the one exceeds the other, if the multipliers that meet no bound are left out.</summary>
    public static double InfeasibilityGain(LinearProgram program, ReadOnlySpan<double> multiplier) =>
        Farkas(program, multiplier).Objective;

    /// <summary>The error of a direction along which the objective falls and no finite bound comes nearer.</summary>
    public static double UnboundednessError(LinearProgram program, ReadOnlySpan<double> direction)
    {
        var certificate = default(Certificate);
        for (int j = 0; j < direction.Length; j++)
        {
            certificate.AddToObjective(-program.Cost[j] * direction[j]);
            certificate.Move(direction[j], 0, program.Lower[j], program.Upper[j]);
        }
        var (move, size) = Optimality.RowSums(program, direction);
        for (int i = 0; i < program.Rows; i++)
            certificate.Move(move[i], size[i], program.RowLower[i], program.RowUpper[i]);
        return certificate.Error;
    }

    private static Certificate Farkas(LinearProgram program, ReadOnlySpan<double> multiplier)
    {
        var certificate = default(Certificate);
        for (int i = 0; i < program.Rows; i++)
            certificate.Press(multiplier[i], 0, program.RowLower[i], program.RowUpper[i]);
        for (int j = 0; j < program.Columns; j++)
        {
            var (sum, size) = Optimality.Price(program, j, multiplier);
            certificate.Press(-sum, size, program.Lower[j], program.Upper[j]);
        }
        return certificate;
    }

    private static double Largest(ReadOnlySpan<double> vector)
    {
        double largest = 0;
        foreach (double entry in vector)
            largest = Math.Max(largest, Math.Abs(entry));
        return largest;
    }

    private struct Certificate
    {
        private DoubleDouble objective;
        private double objectiveSize;
        private double largestResidual;
        private double worstResidualShare;

        public readonly double Objective => objective.Value;

        public readonly double Error => objective.Value > Math.Max(Rounding * objectiveSize, LeastObjective)
            ? Math.Max(worstResidualShare, largestResidual / objective.Value)
            : double.PositiveInfinity;

        public void AddToObjective(double term)
        {
            objective.Add(term);
            objectiveSize += Math.Abs(term);
        }

        public void Press(double price, double size, double lower, double upper)
        {
            double bound = price > 0 ? lower : upper;
            if (double.IsFinite(bound))
                AddToObjective(price * bound);
            else if (price != 0)
                AddResidual(price, size);
        }

        public void Move(double step, double size, double lower, double upper)
        {
            if (step != 0 && double.IsFinite(step > 0 ? upper : lower))
                AddResidual(step, size);
        }

        private void AddResidual(double amount, double size)
        {
            largestResidual = Math.Max(largestResidual, Math.Abs(amount));
            worstResidualShare = Math.Max(worstResidualShare, Math.Abs(amount) / size);
        }
    }
}
