using ParallelLp.Core.Models;
using ParallelLp.Simplex.Bases;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Crossover;

/// <summary>
/// Goes from a nearly optimal interior point to a nearly optimal basis, after Megiddo, and Bixby and Saltzman.
/// <para>
/// The point is first made complementary: each variable either goes to a bound, or is called interior and gets a
/// reduced cost of zero. The starting basis has as many interior variables as are independent. Dual pushes then remove
/// the reduced costs of the other basic variables, and primal pushes take the other interior variables to bounds.
/// Neither changes the objective. What the point's own errors leave is for the simplex method to clean up.
/// </para>
/// </summary>
internal static class PointToBasis
{
    public static void Run(BasicSolution solution, Point point)
    {
        solution.RestoreForm();
        Scale(solution, point);
        var interior = MakeComplementary(solution);
        solution.Tableau.Start(IndependentColumns(solution, interior));
        foreach (int variable in solution.Tableau.Basic)
            solution.Place(variable, BasisStatus.Basic);
        new DualPush(solution).Run();
        new PrimalPush(solution).Run(avoidHugeBounds: true);
    }

    private static void Scale(BasicSolution solution, Point point)
    {
        var (form, value) = (solution.Form, solution.Value);
        var dual = new double[form.Rows];
        for (int row = 0; row < form.Rows; row++)
            (dual[row], value[form.Columns + row]) = (point.Dual[row] / form.DualUnit(form.Columns + row), 0);
        for (int j = 0; j < form.Columns; j++)
        {
            value[j] = point.Value[j] / form.Unit[j];
            for (int k = form.Matrix.Start[j]; k < form.Matrix.Start[j + 1]; k++)
                value[form.Columns + form.Matrix.Index[k]] += form.Matrix.Value[k] * value[j];
        }
        for (int j = 0; j < form.Variables; j++)
            solution.ReducedCost[j] = form.Cost[j] - form.Matrix.Dot(j, dual);
    }

    /// <summary>
    /// Of a variable's distance to a bound and the reduced cost that presses it there, the smaller becomes zero.
    /// Returns the interior variables, which keep their values under the status <see cref="BasisStatus.Zero"/>.
    /// </summary>
    private static List<int> MakeComplementary(BasicSolution solution)
    {
        List<int> interior = [];
        for (int j = 0; j < solution.Value.Length; j++)
        {
            double value = Math.Clamp(solution.Value[j], solution.Lower[j], solution.Upper[j]);
            double below = value - solution.Lower[j], above = solution.Upper[j] - value;
            double price = solution.ReducedCost[j];
            if (below <= Math.Max(price, 0) && (price >= 0 || above > -price))
            {
                solution.Place(j, BasisStatus.AtLower);
            }
            else if (above <= Math.Max(-price, 0))
            {
                solution.Place(j, BasisStatus.AtUpper);
            }
            else
            {
                solution.Place(j, BasisStatus.Zero);
                solution.Value[j] = value;
                interior.Add(j);
            }
            if (solution.DualInfeasibility(j) > 0)
                solution.ReducedCost[j] = 0;
        }
        return interior;
    }

    /// <summary>
    /// Eliminates the transpose of the interior columns, as SNOPT's basis repair does. Threshold pivoting then chooses
    /// among variables, which keeps the tableau's entries moderate. Rows that prove dependent get their logicals.
    /// </summary>
    private static List<int> IndependentColumns(BasicSolution solution, List<int> interior)
    {
        var form = solution.Form;
        var elimination = new LuElimination(solution.Meter);
        int[] rows = [.. Enumerable.Range(0, form.Rows)];
        elimination.Run(form.Matrix.TransposeOf(interior), rows, PivotRules.RankRevealing);
        var steps = elimination.Steps;
        return [.. steps.StepOfColumn.Select((step, row) => step < 0 ? form.Columns + row : interior[steps.Row[step]])];
    }
}
