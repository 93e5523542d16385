using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Verification;
using ParallelLp.Simplex;
using ParallelLp.Simplex.Bases;
using ParallelLp.Simplex.Crossover;
using ParallelLp.Simplex.Factorisation;
using ParallelLp.Simplex.Refinement;

namespace ParallelLp.Tests;

/// <summary>Faces with thousands of pushes, from the arcs of a square grid.</summary>
public class LargeFaceTests
{
    private const int Side = 60, Nodes = Side * Side, Arcs = 2 * Side * (Side - 1);

    private readonly SparseMatrix incidence = Incidence();
    private readonly double[] flow;
    private readonly double[] supply = new double[Nodes];

    public LargeFaceTests()
    {
        var random = new Random(1);
        flow = [.. Enumerable.Range(0, Arcs).Select(_ => random.Next(1, 1000) / 8.0)];
        for (int node = 0; node < Nodes; node++)
            supply[node] = incidence.Transposed.Dot(node, flow);
    }

    [Fact]
    public void Clusters_take_most_pushes_and_leave_a_feasible_basis_for_the_rest()
    {
        // The first node's row follows from the others, and is left free.
        var (lower, upper) = (supply.ToArray(), supply.ToArray());
        (lower[0], upper[0]) = (double.NegativeInfinity, double.PositiveInfinity);
        int[] arcs = [.. Enumerable.Range(0, Arcs)], nodes = [.. Enumerable.Range(0, Nodes)];
        var copy = Subproblem.Matrix(incidence, arcs, Nodes, nodes);
        var solution = Subproblem.Of(
            copy, [.. new double[Arcs], .. lower], [.. All(double.PositiveInfinity, Arcs), .. upper], new());
        solution.StartFromLogicals();
        for (int node = 1; node < Nodes; node++)
            solution.Place(Arcs + node, BasisStatus.AtLower);
        for (int arc = 0; arc < Arcs; arc++)
            solution.PlaceBetweenBounds(arc, flow[arc]);
        solution.Value[Arcs] = supply[0];
        new TiedVariables(solution, [.. Enumerable.Range(0, Arcs + 1)]).PlaceStartingBasis();
        solution.FactorBasicVariables();
        int before = Due(solution);

        new LocalPushes(solution).Run();

        Assert.InRange(Due(solution), 1, before / 4);
        Assert.Equal(0, solution.Tableau.Repairs);
        Assert.All(solution.Value[..Arcs], value => Assert.True(value >= 0));
        for (int node = 0; node < Nodes; node++)
            Assert.Equal(supply[node], incidence.Transposed.Dot(node, solution.Value), 1e-9);
    }

    /// <summary>The dual of the flow problem: every row is tight at zero, and has a dual.</summary>
    [Fact]
    public void The_dual_pushes_of_a_tall_model_leave_nothing_for_the_simplex_method()
    {
        var (lower, upper) = (All(-1, Nodes), All(1, Nodes));
        lower[0] = upper[0] = 0;
        var program = new LinearProgram(
            incidence.Transposed, supply, 0, lower, upper, new double[Arcs], All(double.PositiveInfinity, Arcs));
        var meter = new WorkMeter();
        var solver = new SimplexSolver(program, Scales.Of(program), meter);

        solver.StartFrom(new Point(new double[Nodes], flow));

        long pushed = meter.Pivots;
        var vertex = Assert.IsType<SimplexResult.Optimal>(solver.Finish()).Vertex;
        Assert.True(VertexErrors.Of(program, vertex.Point, vertex.Basis).Hold);
        Assert.InRange(pushed, 100, long.MaxValue);
        Assert.Equal((pushed, 0), (meter.Pivots, solver.Solution.Tableau.Repairs));
    }

    private static int Due(BasicSolution solution) => solution.Status.Count(status => status == BasisStatus.Zero);

    private static double[] All(double number, int count) => [.. Enumerable.Repeat(number, count)];

    private static SparseMatrix Incidence()
    {
        List<int> ends = [];
        for (int node = 0; node < Nodes; node++)
        {
            if (node % Side < Side - 1)
                ends.AddRange(node, node + 1);
            if (node + Side < Nodes)
                ends.AddRange(node, node + Side);
        }
        int[] start = [.. Enumerable.Range(0, Arcs + 1).Select(arc => 2 * arc)];
        return new SparseMatrix(Nodes, start, [.. ends], [.. ends.Select((_, k) => k % 2 == 0 ? 1.0 : -1.0)]);
    }
}
