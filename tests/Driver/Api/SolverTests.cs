using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Api;

public class SolverTests
{
    private readonly (Model Model, double Objective) planted = Plant(7);

    [Fact]
    public void A_maximisation_has_duals_and_reduced_costs_in_its_own_sense()
    {
        var builder = new ModelBuilder { Sense = ObjectiveSense.Maximize, Constant = 1 };
        var chair = builder.AddVariable("chair", cost: 3);
        var bench = builder.AddVariable("bench", cost: 1);
        builder.AddConstraint("oak", [(2, chair), (1, bench)], upper: 8);

        var result = Solver.Solve(builder.Build());

        result.AssertOptimal(13);
        Assert.Equal(4, result.ValueOf("chair"), 1e-6);
        Assert.Equal(1.5, result.DualOf("oak"), 1e-6);
        Assert.Equal(-0.5, result.ReducedCosts.Span[bench.Index], 1e-6);
        Assert.Throws<KeyNotFoundException>(() => result.ValueOf("table"));
    }

    [Fact]
    public void Cancelling_returns_the_best_point_seen()
    {
        using var source = new CancellationTokenSource();
        void CancelAtTwo(IterationInfo step)
        {
            if (step.Iteration == 2)
                source.Cancel();
        }

        var result = Solver.Solve(planted.Model, null, CancelAtTwo, source.Token);
        Assert.Equal((SolveStatus.Interrupted, 2), (result.Status, result.Iterations));
        Assert.Equal(planted.Model.ColumnCount, result.Values.Length);
        Assert.NotNull(result.Errors);
    }

    [Fact]
    public void No_time_gives_no_point()
    {
        var result = Solver.Solve(planted.Model, new SolverOptions { TimeLimit = TimeSpan.Zero });
        Assert.Equal(SolveStatus.TimeLimit, result.Status);
        Assert.Null(result.Objective);
    }

    [Fact]
    public void Progress_comes_once_for_the_start_and_once_for_each_iteration()
    {
        List<int> seen = [];
        var result = Solver.Solve(planted.Model, progress: step => seen.Add(step.Iteration));
        Assert.Equal(Enumerable.Range(0, result.Iterations + 1), seen);
    }

    [Fact]
    public void Solves_run_side_by_side() => Parallel.For(0, 12, seed =>
    {
        var (model, objective) = Plant(seed % 3);
        Solver.Solve(model).AssertOptimal(objective);
    });

    [Fact]
    public void An_impossible_option_is_named()
    {
        var fault = Assert.Throws<ArgumentOutOfRangeException>(
            () => Solver.Solve(planted.Model, new SolverOptions { Tolerance = double.NaN }));
        Assert.Equal("Tolerance", fault.ParamName);
    }

    [Fact]
    public void A_factor_that_does_not_fit_is_refused()
    {
        var fault = Assert.Throws<SolverException>(
            () => Solver.Solve(planted.Model, new SolverOptions { MemoryLimit = 1000 }));
        Assert.Equal(FaultKind.Memory, fault.Kind);
    }

    [Fact]
    public void A_users_ordering_is_used()
    {
        var ordering = new Backwards();
        Solver.Solve(planted.Model, new SolverOptions { CustomOrdering = ordering }).AssertOptimal(planted.Objective);
        Assert.True(ordering.Calls > 0);
    }

    [Fact]
    public void A_users_linear_solver_is_used()
    {
        var dense = new DenseCholesky();
        var result = Solver.Solve(planted.Model, new SolverOptions { CustomLinearSolver = dense });
        result.AssertOptimal(planted.Objective);
        Assert.True(dense.Factorizations > result.Iterations);
    }

    private static (Model, double) Plant(int seed)
    {
        var (program, _, objective) = PlantedLp.Optimal(seed, 80, 120);
        return (PlantedLp.AsModel(program), objective);
    }

    private sealed class Backwards : IOrdering
    {
        public int Calls { get; private set; }

        public int[] Order(ReadOnlySpan<int> start, ReadOnlySpan<int> neighbours)
        {
            Calls++;
            return [.. Enumerable.Range(0, start.Length - 1).Reverse()];
        }
    }

    private sealed class DenseCholesky : ILinearSolver
    {
        private int[] start = [], index = [];
        private double[,] lower = new double[0, 0];

        public int Factorizations { get; private set; }

        private int Order => start.Length - 1;

        public void Analyse(ReadOnlySpan<int> columnStart, ReadOnlySpan<int> rowIndex) =>
            (start, index) = (columnStart.ToArray(), rowIndex.ToArray());

        public void Factor(ReadOnlySpan<double> values)
        {
            Factorizations++;
            lower = new double[Order, Order];
            for (int j = 0; j < Order; j++)
            {
                for (int k = start[j]; k < start[j + 1]; k++)
                    lower[index[k], j] = values[k];
                for (int i = j; i < Order; i++)
                    lower[i, j] -= Enumerable.Range(0, j).Sum(k => lower[i, k] * lower[j, k]);
                lower[j, j] = lower[j, j] > 1e-15 * values[start[j]] ? Math.Sqrt(lower[j, j]) : 1e64;
                for (int i = j + 1; i < Order; i++)
                    lower[i, j] /= lower[j, j];
            }
        }

        public void Solve(Span<double> vector)
        {
            for (int j = 0; j < Order; j++)
            {
                vector[j] /= lower[j, j];
                for (int i = j + 1; i < Order; i++)
                    vector[i] -= lower[i, j] * vector[j];
            }
            for (int j = Order - 1; j >= 0; j--)
            {
                for (int i = j + 1; i < Order; i++)
                    vector[j] -= lower[i, j] * vector[i];
                vector[j] /= lower[j, j];
            }
        }
    }
}
