using ParallelLp.Core.Scaling;
using ParallelLp.Simplex.Bases;
using ParallelLp.Simplex.Methods;

namespace ParallelLp.Simplex.Exact;

/// <summary>
/// Pivots in doubles towards an exactly optimal basis (Gleixner and Steffy). The problem's origin is moved to the exact
/// solution of a basis, and its violations, however small, are magnified until the simplex method sees them. What comes
/// back is only a proposal, which exact arithmetic then judges.
/// </summary>
internal sealed class MagnifiedPivots
{
    /// <summary>The size to which the largest violation is magnified.</summary>
    private const double LargestViolation = 100;

    /// <summary>A side with no violation is magnified as far as it was before, and at least so far.</summary>
    private const double LeastFactor = 1e5;

    /// <summary>A larger bound or cost is cut to this size, which is still out of reach.</summary>
    private const double Largest = 1e40;

    private readonly ComputationalForm form;
    private readonly BasicSolution solution;
    private readonly Optimiser optimiser;
    private double primalFactor = LeastFactor;
    private double dualFactor = LeastFactor;

    public MagnifiedPivots(ExactForm exact)
    {
        var program = exact.Program.Rounded;
        form = new ComputationalForm(program, Scales.Of(program));
        solution = new BasicSolution(form, exact.Meter);
        optimiser = new Optimiser(solution);
        exact.Meter.Add(40L * form.Matrix.Nonzeros + 30L * form.Variables);
    }

    /// <summary>The statuses at which the last pivots ended.</summary>
    public BasisStatus[] Status => [.. solution.Status];

    /// <summary>Solves the rounded program as it is, from a basis or from that of the logicals.</summary>
    public SimplexOutcome Solve(Basis? start)
    {
        if (start is null)
            solution.StartFromLogicals();
        else
            solution.StartFrom(start);
        return start is null ? optimiser.Solve() : optimiser.Reoptimise();
    }

    public SimplexOutcome Correct(ExactBasicSolution exact)
    {
        var status = exact.Basis.Status;
        solution.StartFrom(new Basis(status[..form.Columns], status[form.Columns..]));
        primalFactor = Factor(exact.Infeasible.Select(j => exact.Violation(j) / form.Unit[j]), primalFactor);
        dualFactor = Factor(exact.Improving.Select(j => exact.ReducedCost[j] / form.DualUnit(j)), dualFactor);

        var (lower, upper) = (new double[form.Variables], new double[form.Variables]);
        for (int j = 0; j < form.Variables; j++)
        {
            lower[j] = Magnified(exact.ToLower[j] / form.Unit[j], primalFactor);
            upper[j] = Magnified(exact.ToUpper[j] / form.Unit[j], primalFactor);
            solution.Cost[j] = Magnified(exact.ReducedCost[j] / form.DualUnit(j), dualFactor);
            if (status[j] != BasisStatus.Basic && solution.Status[j] != BasisStatus.Basic)
                solution.Status[j] = status[j];
        }
        solution.SetBounds(lower, upper);
        return optimiser.Reoptimise();
    }

    private static double Factor(IEnumerable<double> violations, double before) =>
        violations.Select(Math.Abs).DefaultIfEmpty().Max() is > 0 and var largest
            ? Math.Clamp(LargestViolation / largest, double.Epsilon, double.MaxValue)
            : Math.Max(before, LeastFactor);

    private static double Magnified(double value, double factor) =>
        double.IsFinite(value) ? Math.Clamp(factor * value, -Largest, Largest) : value;
}
