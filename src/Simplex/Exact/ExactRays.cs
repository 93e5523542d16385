using ParallelLp.Core.Exact;
using ParallelLp.Simplex.Exact.Systems;

namespace ParallelLp.Simplex.Exact;

/// <summary>Tests whether a row or a column of the exact tableau is a proof.</summary>
internal static class ExactRays
{
    /// <summary>
    /// Prices times values sum to zero at any point. So there is none if, within the bounds, that sum is always
    /// negative.
    /// </summary>
    public static ExactResult.Infeasible? Farkas(ExactBasis basis, ExactPoint multipliers)
    {
        var form = basis.Form;
        List<(int Variable, Numeral Bound)> pressed = [];
        for (int variable = 0; variable < form.Variables; variable++)
        {
            if (Math.Sign(multipliers.Estimate(variable)) is not 0 and int sign)
            {
                if (form.Bound(variable, sign) is not { } bound)
                    return null;
                pressed.Add((variable, bound));
            }
        }
        var sum = new QuotientSum(form.Meter);
        foreach (var (variable, bound) in pressed.Where(pair => pair.Bound.Sign != 0))
            sum.Add(-bound, multipliers.Excess(variable));
        return sum.Take() is { Sign: > 0 } shortfall
            ? new ExactResult.Infeasible(multipliers.Entries, shortfall, basis.Status)
            : null;
    }

    /// <summary>The variables that meet a bound along an edge, each with its estimated rate of change.</summary>
    public static List<(int Variable, double Rate)> Blocking(ExactBasis basis, int entering, ExactPoint edge)
    {
        var program = basis.Form.Program;
        return
        [
            .. from variable in basis.Variables(basic: true).Append(entering).Order()
               let rate = edge.Estimate(variable)
               where rate != 0
               where double.IsFinite(rate > 0 ? program.RoundedUpper(variable) : program.RoundedLower(variable))
               select (variable, rate),
        ];
    }
}
