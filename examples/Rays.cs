using ParallelLp;

namespace Examples;

/// <summary>A model with no optimum comes back with a ray that proves it.</summary>
internal static class Rays
{
    public static void Run()
    {
        var builder = new ModelBuilder { Sense = ObjectiveSense.Maximize };
        var bought = builder.AddVariable("bought", cost: -2);
        var sold = builder.AddVariable("sold", cost: 3);
        builder.AddConstraint("stock", [(1, bought), (-1, sold)], lower: 0, upper: 0);

        // Nothing limits the trade. The ray has an entry for each variable: a direction that gains without end.
        var unbounded = Solver.Solve(builder.Build());
        Show(unbounded, unbounded.Model.ColumnNames);

        builder.AddConstraint("supply", [(1, bought)], upper: 10);
        builder.AddConstraint("orders", [(1, sold)], lower: 15);

        // Now the ray has an entry for each constraint: multipliers that add them up to a contradiction.
        var infeasible = Solver.Solve(builder.Build());
        Show(infeasible, infeasible.Model.RowNames);
        Console.WriteLine(infeasible.Explanation);
    }

    private static void Show(SolveResult result, IReadOnlyList<string> names)
    {
        Console.WriteLine(result.Status);
        foreach (var (name, entry) in names.Zip(result.Ray.ToArray()))
            Console.WriteLine($"  {name,-8}{entry,6:F2}");
    }
}
