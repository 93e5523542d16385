using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Threading;
using ParallelLp.Core.Verification;
using ParallelLp.Simplex;
using ParallelLp.Simplex.Bases;
using ParallelLp.Simplex.Crossover;
using ParallelLp.Simplex.Factorisation;
using ParallelLp.Simplex.Refinement;

namespace ParallelLp.Tests;

/// <summary>Scenarios of one row, x + 2y + 3z + link = 7, whose optimal face is all that is feasible.</summary>
public class LinkedFaceTests
{
    private const int Scenarios = 4_000, Columns = 3 * Scenarios + 1;

    private readonly LinearProgram program;
    private readonly Point centre = new(All(1, Columns), new double[Scenarios]);

    public LinkedFaceTests()
    {
        var own = Enumerable.Range(0, 3 * Scenarios).ToArray();
        var matrix = new SparseMatrix(
            Scenarios,
            [.. own, own.Length, own.Length + Scenarios],
            [.. own.Select(j => j / 3), .. Enumerable.Range(0, Scenarios)],
            [.. own.Select(j => 1.0 + j % 3), .. All(1, Scenarios)]);
        double[] zeros = new double[Columns], sides = All(7, Scenarios);
        program = new LinearProgram(matrix, zeros, 0, zeros, All(double.PositiveInfinity, Columns), sides, sides);
    }

    [Fact]
    public void The_face_falls_apart_while_its_link_stands_still()
    {
        var solution = new BasicSolution(new ComputationalForm(program, Scales.None(program)), new WorkMeter());
        for (int j = 0; j < Columns; j++)
            solution.PlaceBetweenBounds(j, 1);
        for (int row = 0; row < Scenarios; row++)
            solution.Place(Columns + row, BasisStatus.AtLower);
        var tied = new TiedVariables(solution, [.. Enumerable.Range(0, Columns)]);

        var apart = new Face(solution, tied, FaceKind.PrimalWithoutLinks).Blocks;

        Assert.Single(new Face(solution, tied, FaceKind.Primal).Blocks);
        Assert.Equal([2_000, 2_000, 2_000, 2_000], apart.Select(block => block.Excess));
    }

    [Fact]
    public void The_pushes_reach_the_same_optimal_basis_on_any_number_of_threads()
    {
        Basis BasisOn(int threads)
        {
            using var team = new ThreadTeam(threads);
            var meter = new WorkMeter();
            var solver = new SimplexSolver(program, Scales.Of(program), meter);
            solver.StartFrom(centre, team);
            long pushed = meter.Pivots;
            var vertex = Assert.IsType<SimplexResult.Optimal>(solver.Finish()).Vertex;
            Assert.True(VertexErrors.Of(program, vertex.Point, vertex.Basis).Hold);
            Assert.Equal((pushed, 0), (meter.Pivots, solver.Solution.Tableau.Repairs));
            return vertex.Basis;
        }

        Assert.Equal(BasisOn(1).ColumnStatus, BasisOn(3).ColumnStatus);
    }

    private static double[] All(double number, int count) => [.. Enumerable.Repeat(number, count)];
}
