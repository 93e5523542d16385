using ParallelLp.Core.Generators;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Resolving;

/// <summary>After any edit, a solve from the last result agrees with a solve from scratch.</summary>
public class RandomEditTests
{
    private const int Edits = 25;

    [Theory]
    [InlineData(Method.Pcx, true, Crossover.Auto)]
    [InlineData(Method.Simplex, false, Crossover.Auto)]
    [InlineData(Method.Pcx, true, Crossover.Off)]
    public void A_solver_that_remembers_agrees_with_a_fresh_one(Method method, bool scaling, Crossover crossover)
    {
        var options = Solves.Serial with { Method = method, Scaling = scaling, Crossover = crossover };
        var statuses = Walk(seeds: 30, () =>
        {
            var solver = new IncrementalSolver();
            return (model, _) => solver.Solve(model, options);
        });

        Assert.Equal([SolveStatus.Optimal, SolveStatus.Infeasible, SolveStatus.Unbounded], statuses.Order());
    }

    [Theory]
    [InlineData(Crossover.Auto)]
    [InlineData(Crossover.Off)]
    public void So_does_a_start_from_a_basis_or_a_point(Crossover earlier) => Walk(seeds: 8, () => (model, before) =>
    {
        var start = WarmStart.From(Solver.Solve(before, Solves.Serial with { Crossover = earlier }));
        return Solver.Solve(model, Solves.Serial with { Start = start });
    });

    /// <summary>With one cost, nearly every reduced cost is zero, and the dual method shifts them far.</summary>
    [Fact]
    public void So_does_a_degenerate_model_whose_sides_all_move()
    {
        var builder = ProblemGenerator.Create("grid", 5, 1).ToBuilder();
        var (solver, random, pivots) = (new IncrementalSolver(), new Random(1), 0L);
        builder.Maximize(builder.Variables[7]);
        solver.Solve(builder.Build(), Solves.Serial);
        for (int step = 0; step < 8; step++)
        {
            // The supplies still balance, and zero flows turn negative all over the grid.
            double[] supplies = [.. builder.Constraints.Select(row => row.Lower)];
            random.Shuffle(supplies);
            foreach (var (row, supply) in builder.Constraints.Zip(supplies))
                row.SetBounds(supply, supply);

            var again = solver.Solve(builder.Build(), Solves.Serial);

            AssertAgrees(again, Solver.Solve(again.Model, Solves.Serial));
            Assert.Equal(0, again.Iterations);
            pivots += again.Pivots;
        }
        Assert.True(pivots >= 80);
    }

    /// <summary>
    /// Edits that leave no optimum are soon undone, or few models would have one. Returns the statuses met.
    /// </summary>
    private static HashSet<SolveStatus> Walk(int seeds, Func<Func<Model, Model, SolveResult>> newSolver)
    {
        HashSet<SolveStatus> statuses = [];
        for (int seed = 0; seed < seeds; seed++)
        {
            var (random, solveAfter) = (new Random(seed), newSolver());
            var lastSolvable = PlantedLp.AsModel(PlantedLp.Optimal(seed, 8 + seed, 12 + 2 * seed).Program);
            var builder = lastSolvable.ToBuilder();
            for (int step = 0; step < Edits; step++)
            {
                for (int edits = 1 + random.Next(2); edits > 0; edits--)
                    Edit(builder, random);
                var model = builder.Build();
                var fresh = Solver.Solve(model, Solves.Serial);
                AssertAgrees(solveAfter(model, lastSolvable), fresh);
                statuses.Add(fresh.Status);
                if (fresh.Status == SolveStatus.Optimal)
                    lastSolvable = model;
                else if (random.Next(3) > 0)
                    builder = lastSolvable.ToBuilder();
            }
        }
        return statuses;
    }

    private static void AssertAgrees(SolveResult again, SolveResult fresh)
    {
        Assert.Equal(fresh.Status, again.Status);
        if (fresh.Status == SolveStatus.Optimal)
            again.AssertOptimal(fresh.Objective!.Value);
        else if (fresh.Status == SolveStatus.Unbounded)
            again.AssertUnbounded();
        else if (!fresh.Ray.IsEmpty)
            again.AssertInfeasible();
    }

    private static void Edit(ModelBuilder builder, Random random)
    {
        var (rows, columns) = (builder.Constraints, builder.Variables);
        Variable Column() => columns[random.Next(columns.Count)];
        Constraint Row() => rows[random.Next(rows.Count)];
        double Number() => random.Next(-12, 13) / 4.0;
        double Moved(double from) => double.IsFinite(from) ? from + Number() : 4 * Number();
        var (x, row, bound) = (Column(), Row(), Number());
        Action[] edits =
        [
            () => x.SetUpper(Math.Max(x.Lower, Moved(x.Upper))),
            () => x.SetLower(Moved(x.Lower)),
            () => x.SetBounds(bound, bound),
            () => x.SetBounds(double.NegativeInfinity, double.PositiveInfinity),
            () => x.SetCost(x.Cost + Number()),
            () => row.SetUpper(Math.Max(row.Lower, Moved(row.Upper))),
            () => row.SetLower(random.Next(2) == 0 ? double.NegativeInfinity : Math.Min(row.Upper, Moved(row.Lower))),
            () => builder.SetCoefficient(row, x, Number()),
            () => builder.AddConstraint(Number() * x + Number() * Column() - Column() <= 4 * Number()),
            () => builder.SetCoefficient(row, builder.AddVariable(upper: 5, cost: Number()), Number()),
            () => builder.Sense = random.Next(4) == 0 ? ObjectiveSense.Maximize : ObjectiveSense.Minimize,
            () => builder.Remove(rows.Count > 2 ? row : builder.AddConstraint(x >= 0)),
            () => builder.Remove(columns.Count > 2 ? x : builder.AddVariable()),
        ];
        edits[random.Next(edits.Length)]();
    }
}
