using ParallelLp.Core.Exact;
using ParallelLp.Core.Models;
using ParallelLp.Core.Threading;
using ParallelLp.Simplex.Exact.Systems;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Exact;

/// <summary>An exact program as the simplex method sees it, with the meter and the threads of its solve.</summary>
internal sealed record ExactForm(ExactProgram Program, WorkMeter Meter, ThreadTeam Team)
{
    /// <summary>A smaller matrix does not repay waking a thread.</summary>
    private const int LeastForThreads = 1500;

    public LinearForms Values { get; } = LinearForms.Values(Program);

    public LinearForms Prices { get; } = LinearForms.Prices(Program);

    public int Variables => Program.Variables;

    /// <summary>An estimate of the distance between a variable's bounds, with the right sign.</summary>
    public double Range(int variable) =>
        Program.RoundedUpper(variable) - Program.RoundedLower(variable) is not 0 and var range
            ? range
            : ExactProgram.Round(Program.Upper(variable) - Program.Lower(variable));

    /// <summary>The bound that a variable meets as it rises (1) or falls (−1), or null if there is none.</summary>
    public Numeral? Bound(int variable, int direction) => direction > 0
        ? double.IsFinite(Program.RoundedUpper(variable)) ? Program.Upper(variable) : null
        : double.IsFinite(Program.RoundedLower(variable)) ? Program.Lower(variable) : null;

    /// <summary>
    /// The status itself if a variable can have it. Otherwise, zero if that lies between its bounds, or the nearer
    /// bound.
    /// </summary>
    public BasisStatus Admissible(int variable, BasisStatus status)
    {
        double lower = Program.RoundedLower(variable), upper = Program.RoundedUpper(variable);
        return status switch
        {
            BasisStatus.Basic => status,
            BasisStatus.AtLower when double.IsFinite(lower) => status,
            BasisStatus.AtUpper when double.IsFinite(upper) => status,
            _ => lower >= 0 ? BasisStatus.AtLower : upper <= 0 ? BasisStatus.AtUpper : BasisStatus.Zero,
        };
    }

    /// <summary>Works on the primal and the dual side at once. The counted work is the same on one thread.</summary>
    public (TPrimal, TDual) OnBothSides<TPrimal, TDual>(Func<WorkMeter, TPrimal> primal, Func<WorkMeter, TDual> dual)
    {
        var (primalMeter, dualMeter) = (Meter.Branch(), Meter.Branch());
        (TPrimal Primal, TDual Dual) results = default;
        (Program.Rounded.Matrix.Nonzeros < LeastForThreads ? ThreadTeam.Serial : Team).For(2, (side, _) =>
        {
            if (side == 0)
                results.Primal = primal(primalMeter);
            else
                results.Dual = dual(dualMeter);
        });
        Meter.Add(primalMeter.Spent + dualMeter.Spent);
        Meter.Check();
        return results;
    }
}
