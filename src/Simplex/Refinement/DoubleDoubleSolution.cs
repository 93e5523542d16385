using ParallelLp.Core.Verification;
using ParallelLp.Simplex.Bases;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Refinement;

/// <summary>
/// The values and reduced costs of a basis in extended precision, for the form's own bounds and costs. They show
/// violations far below the simplex method's tolerance, and round to the numbers that a person would write.
/// </summary>
internal sealed class DoubleDoubleSolution(BasicSolution solution)
{
    /// <summary>
    /// A column is put back inside its bounds if that moves no row by more than this, in the user's units.
    /// </summary>
    private const double Invisible = 1e-12;

    private readonly ComputationalForm form = solution.Form;
    private readonly DoubleDouble[] value = new DoubleDouble[solution.Form.Variables];
    private readonly DoubleDouble[] dual = new DoubleDouble[solution.Form.Rows];

    public double[] ReducedCost { get; } = new double[solution.Form.Variables];

    /// <summary>
    /// How far both bounds of each variable have been widened, to admit a model that is short by rounding.
    /// </summary>
    public double[] Widening { get; } = new double[solution.Form.Variables];

    /// <summary>Whether all costs count as zero, so that only feasibility is sought.</summary>
    public bool IgnoresCosts { get; set; }

    /// <summary>Solves for the present basis. It resets the working bounds and costs to the form's.</summary>
    public void Compute()
    {
        solution.RestoreForm();
        do
        {
            if (solution.Tableau.IsStale)
                solution.Refactor();
        }
        while (!TrySolve() && solution.Tableau.TryImproveFactor());
    }

    /// <summary>The step from a variable's value to its lower bound, which is positive if that is violated.</summary>
    public double ToLower(int variable) => value[variable].DistanceTo(form.Lower[variable]) - Widening[variable];

    public double ToUpper(int variable) => value[variable].DistanceTo(form.Upper[variable]) + Widening[variable];

    public double PrimalViolation(int variable) => Math.Max(Math.Max(ToLower(variable), -ToUpper(variable)), 0);

    /// <summary>
    /// The solution in the program's units, rounded to doubles. A reduced cost that is wrong by too little to pivot on
    /// becomes zero, since a huge bound would magnify it into a gap.
    /// </summary>
    public RoundedVertex Round()
    {
        var point = form.Unscaled(Array.ConvertAll(value, entry => entry.Value), ReducedCost);
        var (program, basis) = (form.Program, solution.Basis);
        var (activity, reducedCost) = (new double[form.Rows], new double[form.Columns]);
        for (int j = 0; j < form.Columns; j++)
        {
            reducedCost[j] = solution.DualInfeasibility(j) > 0 ? 0 : ReducedCost[j] * form.DualUnit(j) + 0.0;
            basis.ColumnStatus[j] = StatusOf(j);
            double inside = Math.Clamp(point.Value[j], program.Lower[j], program.Upper[j]);
            if (inside != point.Value[j] && (basis.ColumnStatus[j] != BasisStatus.Basic || IsInvisible(j, inside)))
                point.Value[j] = inside;
        }
        for (int row = 0, j = form.Columns; row < form.Rows; row++, j++)
            (activity[row], basis.RowStatus[row]) = (value[j].Value * form.Unit[j] + 0.0, StatusOf(j));
        return new RoundedVertex(point, activity, reducedCost, basis);

        bool IsInvisible(int column, double inside) => Math.Abs(inside - point.Value[column])
            * Math.Max(DenseVectors.Largest(program.Matrix.Values(column)), Math.Abs(program.Cost[column]))
            <= Invisible;
    }

    /// <summary>Returns false if the factor is too inexact for the solves to converge.</summary>
    private bool TrySolve()
    {
        var tableau = solution.Tableau;
        for (int j = 0; j < value.Length; j++)
        {
            var status = solution.Status[j];
            value[j] = new DoubleDouble(status == BasisStatus.Basic ? 0 : solution.Value[j]);
            if (Widening[j] > 0 && status is BasisStatus.AtLower or BasisStatus.AtUpper)
                value[j].Add(status == BasisStatus.AtLower ? -Widening[j] : Widening[j]);
        }
        bool converged = tableau.Extended.SolvePrimal(value);

        Array.Clear(dual);
        converged &= tableau.Extended.SolveDual(position => Cost(tableau.Basic[position]), dual);
        for (int j = 0; j < value.Length; j++)
        {
            if (solution.Status[j] == BasisStatus.Basic)
                solution.Value[j] = value[j].Value;
            solution.ReducedCost[j] = ReducedCost[j] =
                solution.Status[j] == BasisStatus.Basic ? 0 : tableau.Extended.ReducedCost(j, Cost(j), dual);
        }
        return converged;
    }

    private double Cost(int variable) => IgnoresCosts ? 0 : form.Cost[variable];

    /// <summary>A fixed variable is said to be at the bound that its reduced cost presses on.</summary>
    private BasisStatus StatusOf(int variable) =>
        solution.Status[variable] == BasisStatus.Basic || form.Lower[variable] < form.Upper[variable]
            ? solution.Status[variable]
            : ReducedCost[variable] < 0 ? BasisStatus.AtUpper : BasisStatus.AtLower;
}
