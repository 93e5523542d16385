using ParallelLp.Core.Generators;
using ParallelLp.Driver.Resolving;
using ParallelLp.Driver.Session;
using ParallelLp.Ranks.Groups;
using ParallelLp.Reporting.Records;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Resolving;

public sealed class StartTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();
    private readonly Model model = PlantedLp.AsModel(PlantedLp.Optimal(3, 60, 90).Program);

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void A_start_is_matched_by_names()
    {
        var first = Solver.Solve(model, Solves.Serial);
        var reversed = new ModelBuilder { Constant = model.Constant };
        var original = model.ToBuilder();
        reversed.AddVariable("idle", cost: 1);
        var columns = original.Variables.Reverse()
            .ToDictionary(x => x, x => reversed.AddVariable(x.Name, x.Lower, x.Upper, x.Cost));
        foreach (var row in original.Constraints.Reverse())
        {
            var terms = columns.Select(pair => original.GetCoefficient(row, pair.Key) * pair.Value);
            reversed.AddConstraint(row.Name, LinearExpression.Sum(terms).Between(row.Lower, row.Upper));
        }

        var again = Solver.Solve(reversed.Build(), Solves.Serial with { Start = WarmStart.From(first) });

        again.AssertOptimal(first.Objective!.Value);
        Assert.Equal((0, 0), (again.Iterations, again.Pivots));
    }

    [Fact]
    public void A_start_of_another_model_is_passed_over()
    {
        var other = new ModelBuilder();
        other.AddVariable("stranger");

        var (result, notes) =
            Solves.WithNotes(model, Solves.Serial with { Start = WarmStart.From(Solver.Solve(other.Build())) });

        result.AssertSameBits(Solver.Solve(model, Solves.Serial));
        Assert.Contains("none of the model's columns", Assert.Single(notes));
    }

    [Fact]
    public void Any_basis_and_any_point_lead_to_the_optimum()
    {
        double objective = Solver.Solve(model, Solves.Serial).Objective!.Value;
        double[] numbers = [0, 1, -7.5, 1e-300, 1e19, -1e19, 1e308];
        for (int seed = 0; seed < 10; seed++)
        {
            var random = new Random(seed);
            var states = Enum.GetValues<BasisStatus>()[..(1 + seed % 4)];
            var basis = Basis.Of(random.GetItems(states, model.ColumnCount), random.GetItems(states, model.RowCount));
            var point = new WarmStart(model.PackedColumnNames, model.PackedRowNames, null)
            {
                Values = random.GetItems(numbers, model.ColumnCount),
                Duals = random.GetItems(numbers, model.RowCount),
            };
            Solver.Solve(model, Solves.Serial with { StartBasis = basis }).AssertOptimal(objective);
            Solver.Solve(model, Solves.Serial with { Start = point }).AssertOptimal(objective);
            Solver.Solve(model, Solves.Interior with { Start = point }).AssertOptimal(objective);
        }
    }

    [Fact]
    public void The_factor_is_kept_until_a_basic_column_or_the_rows_change()
    {
        var (memory, builder) = (new SolveMemory(), model.ToBuilder());
        Start? StartAfter(Action<Variable, Variable> edit)
        {
            using var group = ProcessGroup.Alone();
            var result = SolveSession.Solve(builder.Build(), Solves.Serial, group, new Silence(), memory, default);
            var isBasic = builder.Variables.ToLookup(x => result.BasisStatusOf(x) == BasisStatus.Basic);
            var basic = isBasic[true].First();
            basic.SetCost(basic.Cost + 1e-3); // So that the vertex alone does not do.
            edit(basic, isBasic[false].First(x => result.ValueOf(x) == 0));
            var changed = builder.Build();
            return memory.TakeStart(changed, changed.AsMinimization(), Solves.Serial);
        }

        var row = builder.Constraints[0];
        Assert.IsType<Start.Factored>(StartAfter((basic, _) => basic.SetUpper(Math.Min(basic.Upper, 1e4))));
        Assert.IsType<Start.Factored>(StartAfter((_, _) => builder.SetCoefficient(row, builder.AddVariable(0, 1), 1)));
        Assert.IsType<Start.Factored>(StartAfter((_, idle) => builder.Remove(idle)));
        Assert.IsType<Start.AtBasis>(StartAfter((basic, _) => builder.AddConstraint(basic <= 1e5)));
        Assert.IsType<Start.AtBasis>(StartAfter((basic, _) => builder.SetCoefficient(row, basic, 0.37)));
    }

    [Fact]
    public void A_solver_goes_on_after_a_solve_that_was_stopped()
    {
        var (solver, builder) = (new IncrementalSolver(), model.ToBuilder());
        double objective = solver.Solve(model).Objective!.Value;
        builder.Minimize(LinearExpression.Sum(builder.Variables));

        var stopped = solver.Solve(builder.Build(), cancellationToken: new CancellationToken(canceled: true));
        var again = solver.Solve(model);

        Assert.Equal(SolveStatus.Interrupted, stopped.Status);
        again.AssertOptimal(objective);
        Assert.Equal((0, 0), (again.Iterations, again.Pivots));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_variable_whose_bound_is_removed_moves_on_from_where_it_was(int sign)
    {
        // The rows make y a broken line in x, with a corner at each whole number. The best corner is the tenth.
        var builder = new ModelBuilder();
        var x = builder.AddVariable("x", Math.Min(0, sign * 9.5), Math.Max(0, sign * 9.5), -10.5 * sign);
        var y = builder.AddVariable("y", 0, double.PositiveInfinity, 1);
        for (int slope = 1; slope <= 20; slope++)
            builder.AddConstraint(sign * slope * x - y <= slope * (slope - 1) / 2);
        var solver = new IncrementalSolver();
        solver.Solve(builder.Build()).AssertOptimal(-49.75);
        if (sign > 0)
            x.SetUpper(double.PositiveInfinity);
        else
            x.SetLower(double.NegativeInfinity);

        var again = solver.Solve(builder.Build());

        again.AssertOptimal(-50);
        Assert.Equal((0, 1), (again.Iterations, again.Pivots));
    }

    [Fact]
    public void An_unchanged_pattern_is_ordered_once()
    {
        var ordering = new CountedOrdering();
        var options = Solves.Interior with { CustomOrdering = ordering, Presolve = false };
        var (solver, builder) = (new IncrementalSolver(), Solves.Of(Solves.WithDenseColumns(40, 1)).Model.ToBuilder());
        var first = solver.Solve(builder.Build(), options);
        int calls = ordering.Calls;
        builder.Variables[3].SetCost(11);
        builder.SetCoefficient(builder.Constraints[0], builder.Variables[0], 7);

        var again = solver.Solve(builder.Build(), options);

        Assert.Equal(calls, ordering.Calls);
        builder.SetCoefficient(builder.Constraints[0], builder.Variables[9], 7);
        solver.Solve(builder.Build(), options);
        Assert.True(ordering.Calls > calls);
        again.AssertSameBits(Solver.Solve(again.Model, options with { Start = WarmStart.From(first) }));
    }

    [Fact]
    public void A_start_that_passes_its_budget_is_given_up_and_that_solve_resumes_to_the_same_bits()
    {
        var hard = ProblemGenerator.Create("qap", 8, 1);
        var slack = Basis.Of(
            [.. Enumerable.Repeat(BasisStatus.AtLower, hard.ColumnCount)], new BasisStatus[hard.RowCount]);
        var options = Solves.Serial with { StartBasis = slack };
        string saved = Path.Combine(folder.FullName, "state");

        var (whole, notes) = Solves.WithNotes(hard, options);
        var part = Solver.Solve(hard, options with { IterationLimit = 3, CheckpointFile = saved });

        Assert.Contains("gave up the start because its budget", Assert.Single(notes));
        Assert.Equal(Solver.Solve(hard, Solves.Serial).Values.ToArray(), whole.Values.ToArray());
        Assert.Equal(SolveStatus.IterationLimit, part.Status);
        Solver.Solve(hard, options with { ResumeFile = saved }).AssertSameBits(whole);
        var simplex = Solver.Solve(hard, options with { Method = Method.Simplex });
        simplex.AssertOptimal(whole.Objective!.Value);
        Assert.Equal(0, simplex.Iterations);
    }

    private sealed class Silence : ISolveObserver;

    private sealed class CountedOrdering : IOrdering
    {
        public int Calls { get; private set; }

        public int[] Order(ReadOnlySpan<int> starts, ReadOnlySpan<int> neighbours)
        {
            Calls++;
            return [.. Enumerable.Range(0, starts.Length - 1)];
        }
    }
}
