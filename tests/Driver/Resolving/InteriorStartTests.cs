using ParallelLp.Core.Generators;
using ParallelLp.Driver.Session;
using ParallelLp.Reporting.Records;
using ParallelLp.Tests.InteriorPoint;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Resolving;

/// <summary>The interior-point method starts near an earlier solution.</summary>
public class InteriorStartTests
{
    [Theory]
    [InlineData("staircase", 30, Method.Pcx)]
    [InlineData("stochastic", 10, Method.Pcx)]
    [InlineData("multicommodity", 60, Method.Pcx)]
    [InlineData("staircase", 12, Method.Lipsol)]
    public void A_slight_change_takes_fewer_iterations(string family, int size, Method method)
    {
        var (model, solver) = (ProblemGenerator.Create(family, size, 1), new IncrementalSolver());
        var (options, moved) = (Solves.Interior with { Method = method }, Moved(model));
        var fresh = Solver.Solve(moved, options);
        solver.Solve(model, options);

        var again = solver.Solve(moved, options);

        again.AssertOptimal(fresh.Objective!.Value);
        Assert.Equal(0, again.Pivots);
        Assert.InRange(again.Iterations, 1, 0.75 * fresh.Iterations);
    }

    [Fact]
    public void The_point_goes_through_a_folding()
    {
        var builder = new ModelBuilder();
        var planted = PlantedLp.AsModel(PlantedLp.Optimal(3, 30, 45).Program).ToBuilder();
        for (int copy = 0; copy < 4; copy++)
        {
            var columns = planted.Variables.ToDictionary(x => x, x => builder.AddVariable(x.Lower, x.Upper, x.Cost));
            foreach (var row in planted.Constraints)
            {
                var terms = columns.Select(pair => planted.GetCoefficient(row, pair.Key) * pair.Value);
                builder.AddConstraint(LinearExpression.Sum(terms).Between(row.Lower, row.Upper));
            }
        }
        var first = Solver.Solve(builder.Build(), Solves.Interior);

        var again = Solver.Solve(first.Model, Solves.Interior with { Start = WarmStart.From(first) });

        Assert.InRange(Solves.Analyse(first.Model.Written, Solves.Interior).Presolve!.ColumnsAfter, 1, 45);
        again.AssertOptimal(first.Objective!.Value);
        Assert.InRange(again.Iterations, 0, first.Iterations / 2);
    }

    [Fact]
    public void It_has_the_same_bits_on_any_ranks()
    {
        var model = ProblemGenerator.Create("multicommodity", 60, 1);
        var start = WarmStart.From(Solver.Solve(model, Solves.Interior));
        var (options, moved) = (Solves.Interior with { Start = start, Grain = FineGrain.Value }, Moved(model));

        Run.OnRanks(3, ranks =>
        {
            var spread = SolveSession.Solve(moved, options, ranks, new Silence(), default);

            Assert.All(spread.Statistics.Ranks, rank => Assert.True(rank.Flops > 0));
            spread.AssertSameBits(Solver.Solve(moved, options));
        });
    }

    [Fact]
    public void A_basis_that_is_given_up_leaves_its_point_to_start_from()
    {
        var model = ProblemGenerator.Create("qap", 8, 1);
        var first = Solver.Solve(model, Solves.Interior);
        var slack = Basis.Of(
            [.. Enumerable.Repeat(BasisStatus.AtLower, model.ColumnCount)], new BasisStatus[model.RowCount]);
        var start = new WarmStart(model.PackedColumnNames, model.PackedRowNames, slack)
        {
            Values = first.Values,
            Duals = first.Duals,
        };

        var (again, notes) = Solves.WithNotes(model, Solves.Interior with { Start = start });

        Assert.Collection(notes, note => Assert.Contains("gave up", note), note => Assert.Contains("earlier", note));
        again.AssertOptimal(first.Objective!.Value);
        Assert.InRange(again.Iterations, 0, first.Iterations / 2);
    }

    /// <summary>Costs move by up to 1%, and so do the sides of inequalities, outward.</summary>
    private static Model Moved(Model model)
    {
        var (builder, random) = (model.ToBuilder(), new Random(1));
        double Shift(double number) => 0.01 * random.NextDouble() * Math.Min(Math.Abs(number), double.MaxValue);
        foreach (var row in builder.Constraints.Where(row => row.Lower < row.Upper))
            row.SetBounds(row.Lower - Shift(row.Lower), row.Upper + Shift(row.Upper));
        foreach (var variable in builder.Variables)
            variable.SetCost(variable.Cost + Shift(variable.Cost));
        return builder.Build();
    }

    private sealed class Silence : ISolveObserver;
}
