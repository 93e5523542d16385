using ParallelLp.Core.Exact;
using ParallelLp.Simplex.Exact.Systems;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Exact;

/// <summary>
/// The values and duals of a basis in fractions. Distances to bounds and reduced costs are estimates in doubles, whose
/// signs are exact.
/// </summary>
internal sealed class ExactBasicSolution
{
    public ExactBasicSolution(ExactBasis basis, ExactCosts costs)
    {
        (Basis, Costs) = (basis, costs);
        int variables = basis.Form.Variables;
        (ToLower, ToUpper, ReducedCost) = (new double[variables], new double[variables], new double[variables]);
        (Values, Duals) = basis.Form.OnBothSides(SolvePrimal, SolveDual);
        Infeasible = [.. Enumerable.Range(0, variables).Where(variable => Violation(variable) != 0)];
        Improving = [.. Enumerable.Range(0, variables).Where(variable => basis.CanMove(variable, Downhill(variable)))];
        basis.Form.Meter.Add(40L * variables);
    }

    public ExactBasis Basis { get; }

    public ExactCosts Costs { get; }

    public ExactPoint Values { get; }

    public ExactPoint Duals { get; }

    /// <summary>The step from each variable to its lower bound, which is positive if that is violated.</summary>
    public double[] ToLower { get; }

    public double[] ToUpper { get; }

    public double[] ReducedCost { get; }

    /// <summary>The basic variables that lie outside their bounds, ascending.</summary>
    public int[] Infeasible { get; }

    /// <summary>The nonbasic variables that can move downhill, ascending.</summary>
    public int[] Improving { get; }

    public int Faults => Infeasible.Length + Improving.Length;

    /// <summary>How far a variable lies above its upper bound, or if negative, below its lower one.</summary>
    public double Violation(int variable) =>
        ToLower[variable] > 0 ? -ToLower[variable] : ToUpper[variable] < 0 ? -ToUpper[variable] : 0;

    /// <summary>The direction in which a variable lowers the objective.</summary>
    public int Downhill(int variable) => -Math.Sign(ReducedCost[variable]);

    public Quotient ExactReducedCost(int variable) => -Duals.Excess(variable, Costs.Exact(variable));

    private ExactPoint SolvePrimal(WorkMeter meter)
    {
        var (form, program, values) = (Basis.Form, Basis.Form.Program, Basis.Values(meter));
        for (int variable = 0; variable < ToLower.Length; variable++)
        {
            (ToLower[variable], ToUpper[variable]) = Basis.Status[variable] switch
            {
                BasisStatus.AtLower => (0, form.Range(variable)),
                BasisStatus.AtUpper => (-form.Range(variable), 0),
                _ => (-values.EstimateExcess(variable, program.RoundedLower(variable), program.Lower),
                    -values.EstimateExcess(variable, program.RoundedUpper(variable), program.Upper)),
            };
        }
        return values;
    }

    private ExactPoint SolveDual(WorkMeter meter)
    {
        var duals = Basis.Duals(Costs.Exact, meter);
        for (int variable = 0; variable < ReducedCost.Length; variable++)
        {
            if (Basis.Status[variable] != BasisStatus.Basic)
                ReducedCost[variable] = -duals.EstimateExcess(variable, Costs.Rounded[variable], Costs.Exact);
        }
        return duals;
    }
}
