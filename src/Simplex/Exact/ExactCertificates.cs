using ParallelLp.Core.Certificates;
using ParallelLp.Core.Exact;
using ParallelLp.Simplex.Exact.Systems;

namespace ParallelLp.Simplex.Exact;

/// <summary>Writes the result of an exact solve as a certificate of the minimisation.</summary>
internal static class ExactCertificates
{
    public static ExactCertificate Of(ExactResult result) => result switch
    {
        ExactResult.Optimal(var solution) =>
            new(ExactCertificate.Optimal, Objective(solution), solution.Values.Entries, solution.Duals.Entries),
        ExactResult.Unbounded(var solution, var ray) =>
            new(ExactCertificate.Unbounded, Value: solution.Values.Entries, Ray: Normalised(ray.Entries)),
        _ => new(ExactCertificate.Infeasible, Ray: Normalised(((ExactResult.Infeasible)result).Multipliers)),
    };

    public static Quotient Objective(ExactBasicSolution solution)
    {
        var (program, sum) = (solution.Basis.Form.Program, new QuotientSum(solution.Basis.Form.Meter));
        sum.Add(program.Constant);
        foreach (var (column, value) in solution.Values.Entries.Index())
        {
            if (value.Sign != 0)
                sum.Add(program.Cost(column), value);
        }
        return sum.Take();
    }

    /// <summary>
    /// Scales a ray by the power of two that brings its largest entry near 1, so that doubles can show it.
    /// </summary>
    public static Quotient[] Normalised(Quotient[] ray)
    {
        int largest = (int)ray.Where(entry => entry.Sign != 0).Select(entry => entry.Exponent).DefaultIfEmpty().Max();
        return largest == 0 ? ray : Array.ConvertAll(ray, entry => entry.Shifted(-largest));
    }
}
