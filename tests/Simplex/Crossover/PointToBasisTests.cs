using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Threading;
using ParallelLp.Core.Verification;
using ParallelLp.Simplex;
using ParallelLp.Simplex.Factorisation;
using ParallelLp.Simplex.Refinement;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests;

public class PointToBasisTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Blocks_of_both_sides_join_to_an_optimal_basis_on_any_number_of_threads(int seed)
    {
        var (program, optimum) = Assignments.Of(seed);
        Basis BasisOn(int threads, long? memoryLimit = null)
        {
            using var team = new ThreadTeam(threads);
            var meter = new WorkMeter { Memory = { Limit = memoryLimit } };
            var solver = new SimplexSolver(program, Scales.Of(program), meter);
            solver.StartFrom(optimum, team);
            long pushed = meter.Pivots;
            var vertex = Assert.IsType<SimplexResult.Optimal>(solver.Finish()).Vertex;
            Assert.True(VertexErrors.Of(program, vertex.Point, vertex.Basis).Hold);
            Assert.InRange(pushed, Assignments.Copies, long.MaxValue);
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
        var (program, optimum) = Assignments.Of(1);
        var solver = new SimplexSolver(program, Scales.Of(program), new WorkMeter { Memory = { Limit = 50_000 } });
        Assert.Throws<MemoryLimitException>(() => solver.StartFrom(optimum));
    }
}
