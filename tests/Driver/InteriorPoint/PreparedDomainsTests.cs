using ParallelLp.Core.Generators;
using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Verification;
using ParallelLp.Driver.InteriorPoint;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.InteriorPoint;

public sealed class PreparedDomainsTests
{
    private static readonly SolverOptions Serial = new() { Threads = 1 };

    [Theory]
    [InlineData("staircase", 40, NewtonSystem.Auto, 7, 1000)]
    [InlineData("staircase", 40, NewtonSystem.Transposed, 5, 11)]
    [InlineData("stochastic", 12, NewtonSystem.Normal, 6, 13)]
    [InlineData("stochastic", 12, NewtonSystem.Transposed, 6, 1000)]
    [InlineData("stochastic", 12, NewtonSystem.Augmented, 2, 17)]
    [InlineData("stochastic", 50, NewtonSystem.Auto, 2, 1_000_000)]
    [InlineData("grid", 6, NewtonSystem.Normal, 4, 5)]
    [InlineData("grid", 6, NewtonSystem.Normal, 1, 1_000_000)]
    public void Domains_give_an_optimum_with_the_same_bits_on_any_ranks_and_threads(
        string family, int size, NewtonSystem system, int domains, int linkEvery)
    {
        var program = Generated(family, size);
        var (cut, options) = (DomainRun.Cut(program, domains, linkEvery), Serial with { System = system });
        var alone = Solved(new Run(program, options), cut, 1);
        AssertOptimal(program, alone);
        foreach (var (ranks, threads) in ((int, int)[])[(2, 1), (3, 2)])
            AssertSameBits(alone, Solved(new Run(program, options with { Threads = threads }), cut, ranks));
    }

    [Fact]
    public void Scenarios_that_each_miss_a_link_leave_roots_that_are_summed_as_one()
    {
        const int Links = 40, Scenarios = 20, Demands = 12, Rows = Scenarios * Demands;

        // Each demand is met by a third of the first stage, or by a dearer column of its own.
        static double Entry(int row, int j) =>
            j >= Links ? j - Links == row ? 1 : 0 : j != row / Demands && (row + j) % 3 == 0 ? 1 + (row * j % 5) : 0;
        int[][] columns =
        [
            .. Enumerable.Range(0, Links + Rows)
                .Select(j => Enumerable.Range(0, Rows).Where(row => Entry(row, j) != 0).ToArray()),
        ];
        var matrix = new SparseMatrix(
            Rows,
            [.. Enumerable.Range(0, columns.Length + 1).Select(j => columns.Take(j).Sum(rows => rows.Length))],
            [.. columns.SelectMany(rows => rows)],
            [.. columns.SelectMany((rows, j) => rows.Select(row => Entry(row, j)))]);
        static double[] Each(int count, Func<int, double> number) => [.. Enumerable.Range(0, count).Select(number)];
        var program = new LinearProgram(
            matrix, Each(columns.Length, j => j < Links ? 30 + j : 2), 0, new double[columns.Length],
            Each(columns.Length, _ => double.PositiveInfinity), Each(Rows, row => 10 + row % 17),
            Each(Rows, _ => double.PositiveInfinity));
        var (cut, options) = (DomainRun.Cut(program, Scenarios, 1000), Serial with { System = NewtonSystem.Normal });

        var alone = Solved(new Run(program, options), cut, 1);

        AssertOptimal(program, alone);
        var roots = alone.Analysis!.Symbolic!.Subtrees.Fronts;
        Assert.Equal(Enumerable.Repeat(Links, Scenarios), roots.Select(root => root.Rows));
        foreach (int ranks in (int[])[2, 3, 7])
            AssertSameBits(alone, Solved(new Run(program, options), cut, ranks));
    }

    [Fact]
    public void Fixed_columns_move_to_the_sides_of_links_and_to_the_objective()
    {
        var program = Generated("staircase", 30);
        var optimum = new Run(program, Serial).On(1).Best!.Value;
        double[] Fixed(double[] bounds) => [.. bounds.Select((bound, j) => j % 5 == 0 ? optimum[j] : bound)];
        program = program with { Lower = Fixed(program.Lower), Upper = Fixed(program.Upper), Constant = 7 };
        var cut = DomainRun.Cut(program, 4, 7);
        var alone = Solved(new Run(program, Serial), cut, 1);
        AssertOptimal(program, alone);
        AssertSameBits(alone, Solved(new Run(program, Serial), cut, 3));
    }

    [Theory]
    [InlineData((int)InteriorRun.Plain)]
    [InlineData((int)InteriorRun.Homogeneous)]
    public void A_checkpoint_is_the_same_on_any_ranks_and_resumes_on_others(int kind)
    {
        var program = Generated("stochastic", 12);
        var cut = DomainRun.Cut(program, 6, 3);
        var whole = Solved(new Run(program, Serial) { Kind = (InteriorRun)kind }, cut, 2);
        var resumed = Solved(new Run(program, Serial) { Kind = whole.Kind, ResumeFrom = whole.Saved[3] }, cut, 3);
        Assert.Equal(whole.Path[3..], resumed.Path);
        Assert.Equal(whole.Saved[3..], resumed.Saved);
        Assert.Equal(whole.Best!.Value, resumed.Best!.Value);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(3)]
    public void A_cancellation_stops_all_ranks_and_offers_the_best_point_so_far(int iteration)
    {
        var program = Generated("staircase", 40);
        using var source = new CancellationTokenSource();
        if (iteration < 0)
            source.Cancel();
        var run = new Run(program, Serial)
        {
            OnIteration = at =>
            {
                if (at == iteration)
                    source.Cancel();
            },
        };
        DomainRun.Solve(run, DomainRun.Cut(program, 6, 50), 3, source.Token);
        Assert.Equal(["cancelled"], run.Notes);
        Assert.Equal(iteration >= 0, run.Best is not null);
    }

    [Fact]
    public void A_memory_limit_is_checked_from_the_counts_of_all_ranks()
    {
        var program = Generated("staircase", 40);
        var run = new Run(program, Serial with { MemoryLimit = 1 << 20 });
        DomainRun.Solve(run, DomainRun.Cut(program, 6, 50), 2);
        Assert.StartsWith("not enough memory: rank", run.Notes.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void Domains_keep_their_large_fronts_under_a_wide_first_stage()
    {
        // Every row has an entry in each link, and each other column joins two rows of its domain.
        const int Links = 100, Domains = 120, Each = 100, Rows = Domains * Each, Columns = Links + Rows;
        var random = new Random(1);
        int[][] columns =
        [
            .. Enumerable.Repeat(Enumerable.Range(0, Rows).ToArray(), Links),
            .. Enumerable.Range(0, Rows).Select(i => i % Each == 0 ? [i] : new[] { i - 1, i }),
        ];
        int[] start = [0, .. columns.Select(column => column.Length)], index = [.. columns.SelectMany(rows => rows)];
        for (int j = 0; j < Columns; j++)
            start[j + 1] += start[j];
        double[] Filled(int length, double value) => [.. Enumerable.Repeat(value, length)];
        var program = new LinearProgram(
            new(Rows, start, index, Array.ConvertAll(index, _ => random.NextDouble() + 0.5)), Filled(Columns, 1), 0,
            new double[Columns], Filled(Columns, 10), Filled(Rows, 1), Filled(Rows, double.PositiveInfinity));
        int[] ofRow = [.. Enumerable.Range(0, Rows).Select(i => i / Each)];
        var cut = new SerialCut(ofRow, [.. Enumerable.Repeat(-1, Links), .. ofRow], Domains);

        // The check adds up what 12,000 tiny violations are worth, so the run must go further than usual.
        var options = Serial with { System = NewtonSystem.Normal, Tolerance = 1e-11 };

        var run = Solved(new Run(program, options), cut, 2);

        AssertOptimal(program, run);
        var whole = Solver.Solve(PlantedLp.AsModel(program), options with { Crossover = Crossover.Off });
        Assert.Equal(whole.Objective!.Value, run.Path[^1].Primal, 1e-7 * (1 + whole.Objective.Value));
        AssertSameBits(run, Solved(new Run(program, options), cut, 1));
    }

    [Fact]
    public void Options_that_need_the_whole_matrix_are_declined()
    {
        var program = Generated("staircase", 10);
        var cut = DomainRun.Cut(program, 2, 50);
        Assert.False(DomainRun.Solve(new Run(program, Serial with { Ordering = OrderingMethod.Metis }), cut, 2));
        Assert.False(DomainRun.Solve(new Run(program, Serial with { DenseColumns = DenseColumns.Woodbury }), cut, 2));
    }

    private static LinearProgram Generated(string family, int size) =>
        ProblemGenerator.Create(family, size, seed: 1).AsMinimization();

    private static Run Solved(Run run, SerialCut cut, int ranks)
    {
        Assert.True(DomainRun.Solve(run, cut, ranks), string.Join(' ', run.Notes));
        Assert.True(run.IsSatisfied);
        return run;
    }

    /// <summary>The objective that the method reports must be that of the whole program too.</summary>
    private static void AssertOptimal(LinearProgram program, Run run)
    {
        var (value, dual) = run.Best!;
        double[] reducedCost = [.. program.Cost.Select((cost, j) => cost - program.Matrix.Dot(j, dual))];
        var errors = Optimality.Measure(program, run.Best, reducedCost);
        Assert.InRange(errors.Worst, 0, 1e-6);
        double objective = program.Constant + program.Cost.Zip(value, (cost, x) => cost * x).Sum();
        Assert.Equal(objective, run.Path[^1].Primal, 1e-6 * (1 + Math.Abs(objective)));
    }

    private static void AssertSameBits(Run expected, Run actual)
    {
        Assert.Equal(expected.Analysis!.Factor, actual.Analysis!.Factor);
        Assert.Equal(expected.Analysis.Systems, actual.Analysis.Systems);
        Assert.Equal(expected.Path, actual.Path);
        Assert.Equal(expected.Best!.Value, actual.Best!.Value);
        Assert.Equal(expected.Best.Dual, actual.Best.Dual);
    }
}
