using ParallelLp.Core.Exact;
using ParallelLp.Core.Models;

namespace ParallelLp.Simplex.Exact;

/// <summary>A cost for every variable, logicals included, as the nearest double and exactly.</summary>
internal sealed record ExactCosts(double[] Rounded, Func<int, Numeral> Exact)
{
    public static ExactCosts Of(ExactProgram program) => new(
        [.. program.Rounded.Cost, .. new double[program.Rows]],
        variable => variable < program.Columns ? program.Cost(variable) : default);

    public static ExactCosts None(ExactProgram program) => new(new double[program.Variables], _ => default);

    public ExactCosts Shifted(Dictionary<int, Numeral> shifts)
    {
        double[] rounded = [.. Rounded];
        foreach (var (variable, shift) in shifts)
            rounded[variable] = ExactProgram.Round(Exact(variable) + shift);
        return new(rounded, variable => Exact(variable) + shifts.GetValueOrDefault(variable));
    }
}
