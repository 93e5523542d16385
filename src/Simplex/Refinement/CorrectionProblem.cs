using ParallelLp.Core.Verification;
using ParallelLp.Simplex.Bases;

namespace ParallelLp.Simplex.Refinement;

/// <summary>How small a violation has to be before refinement leaves it alone.</summary>
/// <param name="InModel">The most that it may be in the model's own units.</param>
/// <param name="Scaled">The most that it may be in the scaled ones.</param>
internal readonly record struct Aim(double InModel, double Scaled)
{
    /// <summary>Enough for the claim, with room for rounding the solution to doubles.</summary>
    public static Aim Claim { get; } = new(VertexErrors.Tolerance / 2, double.PositiveInfinity);

    /// <summary>
    /// Far less. A large multiplier or a long edge can turn a violation that the claim allows into a wrong objective.
    /// </summary>
    public static Aim Polish { get; } = new(1e-10, 1e-10);

    /// <summary>About the rounding of a scaled row. What is left below it is seldom a violation at all.</summary>
    public static Aim LastDigits { get; } = new(1e-10, 1e-14);
}

/// <summary>
/// The problem that refinement gives to the simplex method: the same one, with its origin moved to the precise solution
/// of the basis, and magnified until the violations that miss an aim exceed the method's tolerance.
/// </summary>
internal sealed class CorrectionProblem(BasicSolution solution, DoubleDoubleSolution precise, Aim aim)
{
    /// <summary>No violation is magnified beyond this, so that the tolerance stays well above the rounding.</summary>
    private const double LargestViolation = 1e3;

    private readonly ComputationalForm form = solution.Form;
    private readonly double costUnit = VertexErrors.CostUnit(solution.Form.Program);
    private readonly Dictionary<int, double> forgiven = [];
    private double primalZoom = BasicSolution.Tolerance / aim.InModel;
    private double dualZoom = BasicSolution.Tolerance / aim.InModel;

    /// <summary>Makes the correction problem the working one. Returns false if there is nothing to correct.</summary>
    public bool TrySetUp()
    {
        var (primal, dual) = (new MissedAims(), new MissedAims());
        foreach (int j in solution.Tableau.Basic)
        {
            if (precise.PrimalViolation(j) is > 0 and var violation)
                primal.Add(violation, PrimalAim(j));
        }
        for (int j = 0; j < form.Variables; j++)
        {
            if (solution.DualInfeasibility(j) is > 0 and var violation)
                dual.Add(violation, DualAim(j));
        }
        if (primal.Largest == 0 && dual.Largest == 0)
            return false;

        double primalFactor = primal.Zoom(ref primalZoom), dualFactor = dual.Zoom(ref dualZoom);
        var (lower, upper) = (new double[form.Variables], new double[form.Variables]);
        for (int j = 0; j < form.Variables; j++)
        {
            // A violation within the aim is left out, so that no pivot is spent on it.
            (lower[j], upper[j]) = (primalFactor * precise.ToLower(j), primalFactor * precise.ToUpper(j));
            if ((lower[j] > 0 || upper[j] < 0) && precise.PrimalViolation(j) <= PrimalAim(j))
                (lower[j], upper[j]) = (Math.Min(lower[j], 0), Math.Max(upper[j], 0));
            double violation = solution.DualInfeasibility(j);
            solution.Cost[j] = violation > 0 && violation <= DualAim(j) ? 0 : dualFactor * precise.ReducedCost[j];
        }
        solution.SetBounds(lower, upper);
        return true;
    }

    /// <summary>From now on, leaves alone a variable's reduced cost while it is no worse than it is now.</summary>
    public void Forgive(int variable) => forgiven[variable] = 2 * Math.Abs(precise.ReducedCost[variable]);

    private double PrimalAim(int variable) => Math.Min(aim.InModel / form.Unit[variable], aim.Scaled);

    private double DualAim(int variable) => Math.Max(
        Math.Min(aim.InModel * costUnit / form.DualUnit(variable), aim.Scaled), forgiven.GetValueOrDefault(variable));

    /// <summary>The violations of one kind that miss their aims.</summary>
    private struct MissedAims()
    {
        private double finestAim = double.PositiveInfinity;

        public double Largest { get; private set; }

        public void Add(double violation, double aim)
        {
            if (violation > aim)
                (Largest, finestAim) = (Math.Max(Largest, violation), Math.Min(finestAim, aim));
        }

        /// <summary>
        /// The magnification at which the simplex method's tolerance is within every aim that was ever missed, as far
        /// as the largest violation allows.
        /// </summary>
        public readonly double Zoom(ref double wanted)
        {
            wanted = Math.Max(wanted, BasicSolution.Tolerance / finestAim);
            return Math.Min(wanted, LargestViolation / Largest);
        }
    }
}
