using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Threading;
using ParallelLp.Core.Verification;
using ParallelLp.Simplex;
using ParallelLp.Simplex.Factorisation;
using ParallelLp.Simplex.Refinement;

namespace ParallelLp.Tests;

public class PointToBasisTests
{
    private const int Side = 12, Copies = 120;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Blocks_of_both_sides_join_to_an_optimal_basis_on_any_number_of_threads(int seed)
    {
        var (program, optimum) = Assignments(seed);
        Basis BasisOn(int threads, long? memoryLimit = null)
        {
            using var team = new ThreadTeam(threads);
            var meter = new WorkMeter { Memory = { Limit = memoryLimit } };
            var solver = new SimplexSolver(program, Scales.Of(program), meter);
            solver.StartFrom(optimum, team);
            long pushed = meter.Pivots;
            var vertex = Assert.IsType<SimplexResult.Optimal>(solver.Finish()).Vertex;
            Assert.True(VertexErrors.Of(program, vertex.Point, vertex.Basis).Hold);
            Assert.InRange(pushed, Copies, long.MaxValue);
            Assert.Equal((pushed, 0), (meter.Pivots, solver.Solution.Tableau.Repairs));
            return vertex.Basis;
        }
        var alone = BasisOn(1);
        foreach (var other in new[] { BasisOn(3), BasisOn(3, memoryLimit: 1L << 40) })
        {
            Assert.Equal(alone.ColumnStatus, other.ColumnStatus);
            Assert.Equal(alone.RowStatus, other.RowStatus);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Blocks_share_one_budget(int threads)
    {
        using var team = new ThreadTeam(threads);
        static void Task(int index, WorkMeter meter)
        {
            meter.Add(10);
            meter.CountPivot();
            meter.Check();
        }
        var (enough, tooLittle) = (new WorkMeter { Budget = 80 }, new WorkMeter { Budget = 79 });
        enough.Share(team, 8, Task);
        Assert.Throws<OverBudgetException>(() => tooLittle.Share(team, 8, Task));
        Assert.Equal((80, 8, 0), (enough.Spent, enough.Pivots, tooLittle.Pivots));
    }

    [Fact]
    public void The_factors_count_toward_a_memory_limit()
    {
        var (program, optimum) = Assignments(1);
        var solver = new SimplexSolver(program, Scales.Of(program), new WorkMeter { Memory = { Limit = 50_000 } });
        Assert.Throws<MemoryLimitException>(() => solver.StartFrom(optimum));
    }

    /// <summary>
    /// Separate assignment problems, in which any match within a group is best. The optimum spreads evenly over each
    /// group, so both its values and its duals are far from those of a vertex.
    /// </summary>
    private static (LinearProgram Program, Point Optimum) Assignments(int seed)
    {
        var random = new Random(seed);
        int rows = 2 * Side * Copies, columns = Side * Side * Copies;
        double[] dual = [.. Enumerable.Range(0, rows).Select(_ => (double)random.Next(1, 9))];
        var (index, cost, value) = (new int[2 * columns], new double[columns], new double[columns]);
        for (int j = 0; j < columns; j++)
        {
            var (copy, from, to) = (j / (Side * Side), j / Side % Side, j % Side);
            int group = 2 + copy % 3;
            (index[2 * j], index[2 * j + 1]) = (2 * Side * copy + from, 2 * Side * copy + Side + to);
            value[j] = from / group == to / group ? 1.0 / group : 0;
            cost[j] = dual[index[2 * j]] + dual[index[2 * j + 1]] + (value[j] > 0 ? 0 : random.Next(1, 5));
        }
        static double[] All(double number, int count) => [.. Enumerable.Repeat(number, count)];
        int[] start = [.. Enumerable.Range(0, columns + 1).Select(j => 2 * j)];
        var matrix = new SparseMatrix(rows, start, index, All(1, index.Length));
        double[] upper = All(double.PositiveInfinity, columns), sides = All(1, rows);
        return (new LinearProgram(matrix, cost, 0, All(0, columns), upper, sides, sides), new Point(value, dual));
    }
}
