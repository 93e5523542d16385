using ParallelLp.Core.Exact;
using ParallelLp.Core.Models;
using ParallelLp.Simplex.Exact.Systems;
using ParallelLp.Simplex.Factorisation;
using ParallelLp.Simplex.Refinement;

namespace ParallelLp.Simplex.Exact;

/// <summary>The doubles that are nearest to an exact solution.</summary>
internal static class RoundedSolution
{
    public static double[] Of(Quotient[] vector) => Array.ConvertAll(vector, entry => entry.ToDouble());

    public static double[] OfRay(Quotient[] ray) => Of(ExactCertificates.Normalised(ray));

    public static Point PointOf(ExactBasicSolution solution) =>
        new(Of(solution.Values.Entries), Of(solution.Duals.Entries));

    public static RoundedVertex Of(ExactBasicSolution solution)
    {
        var (basis, form, columns) = (solution.Basis, solution.Basis.Form, solution.Basis.Form.Program.Columns);
        double[] Activities(WorkMeter meter) => Each(columns, form.Program.Rows, meter, (variable, sum) =>
        {
            if (basis.Status[variable] == BasisStatus.Basic)
                sum.Add(form.Values, variable, solution.Values.Entries);
            else
                sum.Add(basis.Home(variable));
        });
        double[] ReducedCosts(WorkMeter meter) => Array.ConvertAll(Each(0, columns, meter, (column, sum) =>
        {
            if (solution.ReducedCost[column] == 0)
                return;
            sum.Add(form.Prices, column, solution.Duals.Entries);
            sum.Add(-solution.Costs.Exact(column));
        }), excess => 0 - excess);

        var (activity, reducedCost) = form.OnBothSides(Activities, ReducedCosts);
        BasisStatus[] status =
            [.. Enumerable.Range(0, form.Variables).Select(variable => StatusOf(solution, variable))];
        return new(PointOf(solution), activity, reducedCost, new Basis(status[..columns], status[columns..]));
    }

    /// <summary>Whether every nonbasic variable that has a bound is on one.</summary>
    public static bool IsVertex(ExactBasis basis) => Enumerable.Range(0, basis.Status.Length).All(variable =>
        basis.Status[variable] != BasisStatus.Zero
            || (basis.Form.Bound(variable, 1) ?? basis.Form.Bound(variable, -1)) is null);

    private static double[] Each(int first, int count, WorkMeter meter, Action<int, QuotientSum> addTerms)
    {
        var (sum, rounded) = (new QuotientSum(meter), new double[count]);
        for (int k = 0; k < count; k++)
        {
            addTerms(first + k, sum);
            rounded[k] = sum.Take().ToDouble();
        }
        return rounded;
    }

    /// <summary>A fixed variable is said to be at the bound that its reduced cost presses on.</summary>
    private static BasisStatus StatusOf(ExactBasicSolution solution, int variable) =>
        solution.Basis.Status[variable] == BasisStatus.Basic || solution.Basis.Form.Range(variable) > 0
            ? solution.Basis.Status[variable]
            : solution.ReducedCost[variable] < 0 ? BasisStatus.AtUpper : BasisStatus.AtLower;
}
