using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Sparse;
using ParallelLp.Simplex.Bases;
using ParallelLp.Simplex.Factorisation;
using ParallelLp.Simplex.Methods;

namespace ParallelLp.Tests;

public class DualWeightsTests
{
    private const int Demands = 2_000, Link = 100;

    /// <summary>
    /// Minimises the sum of the x with z = 100 and x − link·z ≥ demand for each x. Once z is basic, steepest edge's
    /// solve reaches every row through it, though a pivot's own row and column stay short.
    /// </summary>
    [Theory]
    [InlineData(1, true)]
    [InlineData(0, false)]
    public void Devex_takes_over_only_where_the_weights_cost_more_than_the_pivots(int link, bool usesDevex)
    {
        int[] linked = [.. Enumerable.Range(1, link * Demands)];
        var matrix = new SparseMatrix(
            Demands + 1,
            [.. Enumerable.Range(0, Demands + 1), Demands + 1 + linked.Length],
            [.. Enumerable.Range(1, Demands), 0, .. linked],
            [.. All(1, Demands + 1), .. All(-1, linked.Length)]);
        double[] demand = [.. Enumerable.Range(0, Demands).Select(i => 1.0 + i % 7)];
        double[] open = All(double.PositiveInfinity, Demands + 1);
        var program = new LinearProgram(
            matrix, [.. All(1, Demands), 0], 0, new double[Demands + 1], open, [Link, .. demand], [Link, .. open[1..]]);
        var solution = new BasicSolution(new ComputationalForm(program, Scales.None(program)), new WorkMeter());
        solution.StartFromLogicals();
        solution.Recompute();
        var method = new DualSimplex(solution, new Perturbation());

        var outcome = method.Run(passesSmallPivots: true);

        Assert.Equal((SimplexStatus.Optimal, usesDevex), (outcome.Status, method.UsesDevex));
        Assert.Equal([.. demand.Select(each => each + link * Link), Link], solution.Point.Value);
    }

    private static double[] All(double number, int count) => [.. Enumerable.Repeat(number, count)];
}
