using ParallelLp.Driver.Resolving;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Resolving;

/// <summary>What a series of solves saves when an edit leaves the vertex optimal, or undoes the edit before.</summary>
public class KeptVertexTests
{
    private readonly ModelBuilder builder = new();
    private readonly SolveMemory memory = new();
    private readonly Variable tables, chairs, stools;
    private readonly Constraint oak, hours, glue;

    /// <summary>The optimum is 1,600, from 10 tables and 30 chairs. Oak is worth 9, and an hour 4.</summary>
    public KeptVertexTests()
    {
        (tables, chairs, stools) = (builder.AddVariable(), builder.AddVariable(), builder.AddVariable());
        oak = builder.AddConstraint(6 * tables + 2 * chairs + stools <= 120);
        hours = builder.AddConstraint(4 * tables + 3 * chairs + stools <= 130);
        glue = builder.AddConstraint(tables + chairs + stools <= 50);
        builder.Maximize(70 * tables + 30 * chairs + 10 * stools);
        Solve().AssertOptimal(1600);
    }

    [Theory]
    [InlineData("upper bound of a basic column", 30, 29.999999)]
    [InlineData("lower bound of a nonbasic column", 0, -1e-9)]
    [InlineData("cost of a nonbasic column", 13, 13.000000001)]
    [InlineData("side of a basic row", 40, 39.999999)]
    [InlineData("side of a nonbasic row", 120, 120.000001)]
    [InlineData("new row", 70, 69.999999999)]
    [InlineData("new column", 22, 22.000000001)]
    public void The_vertex_stands_up_to_a_limit_and_no_further(string edit, double limit, double beyond)
    {
        Edit(edit, limit);
        Assert.IsType<Start.StillOptimal>(Peek());
        var standing = Solve();
        Edit(edit, beyond);

        Assert.IsNotType<Start.StillOptimal>(Peek());
        standing.AssertOptimal(1600);
        Assert.Equal(Solver.Solve(builder.Build(), Solves.Serial).Objective!.Value, Solve().Objective!.Value, 1e-11);
    }

    [Fact]
    public void New_lines_get_their_activities_reduced_costs_and_statuses()
    {
        var first = Solve();
        Edit("new column", 20);
        Edit("new row", 80);

        var result = Solve();

        Assert.Equal([120, 130, 40, 70], result.Activities.ToArray());
        Assert.Equal([0, 0, -3, -2], result.ReducedCosts.ToArray());
        Assert.Equal((BasisStatus.AtLower, BasisStatus.Basic), (result.Basis!.Columns[3], result.Basis.Rows[3]));
        Assert.Equal([0, 0, -3], first.ReducedCosts.ToArray());
    }

    [Fact]
    public void After_knock_outs_that_are_undone_the_first_vertex_is_still_at_hand()
    {
        var model = PlantedLp.AsModel(PlantedLp.Optimal(3, 60, 90).Program);
        var (edited, solver) = (model.ToBuilder(), new IncrementalSolver());
        var whole = solver.Solve(model, Solves.Serial);
        long pivots = 0;
        foreach (var x in edited.Variables.Where(x => whole.BasisStatusOf(x) == BasisStatus.Basic).Take(12))
        {
            var (lower, upper, value) = (x.Lower, x.Upper, whole.ValueOf(x));
            x.SetUpper(Math.Max(lower, value - 0.5));
            var (result, fresh) = (solver.Solve(edited.Build(), Solves.Serial), Solver.Solve(edited.Build()));
            x.SetUpper(upper);

            Assert.Equal(fresh.Status, result.Status);
            Assert.Equal(fresh.Objective ?? 0, result.Objective ?? 0, 1e-7);
            pivots += result.Pivots;
        }

        var again = solver.Solve(edited.Build(), Solves.Serial);

        Assert.True(pivots > 0);
        Assert.Equal(0, again.Pivots);
        Assert.Equal(whole.Values.ToArray(), again.Values.ToArray());
    }

    private void Edit(string edit, double number)
    {
        switch (edit)
        {
            case "upper bound of a basic column":
                chairs.SetUpper(number);
                break;
            case "lower bound of a nonbasic column":
                stools.SetBounds(number, 5);
                break;
            case "cost of a nonbasic column":
                stools.SetCost(number);
                break;
            case "side of a basic row":
                glue.SetUpper(number);
                break;
            case "side of a nonbasic row":
                oak.SetBounds(100, number);
                break;
            case "new row":
                builder.AddConstraint(tables + 2 * chairs <= number);
                break;
            default:
                var desks = builder.AddVariable(cost: number);
                builder.SetCoefficient(oak, desks, 2);
                builder.SetCoefficient(hours, desks, 1);
                break;
        }
    }

    private SolveResult Solve() => Solver.SolveWith(memory, builder.Build(), Solves.Serial, null, default);

    private Start? Peek()
    {
        var model = builder.Build();
        return memory.TakeStart(model, model.AsMinimization(), Solves.Serial);
    }
}
