using ParallelLp;

namespace Examples;

/// <summary>Reduces a model for some other solver, and carries that solver's optimum back.</summary>
internal static class PresolveAlone
{
    public static void Run(string path)
    {
        var model = Model.Read(path);
        var presolved = PresolvedModel.Of(model);
        Console.WriteLine($"{presolved.Verdict}: {Size(model)} to {Size(presolved.Model)}");
        if (presolved.Verdict != PresolveVerdict.Reduced)
            return;

        // Any solver can stand here: presolved.Model shows its arrays, and can be written as MPS or LP.
        var reduced = Solver.Solve(presolved.Model, new SolverOptions { Presolve = false });
        if (reduced.Status != SolveStatus.Optimal)
            return;

        var (values, _) = presolved.Restore(reduced.Values.Span, reduced.Duals.Span);
        foreach (var (name, value) in model.ColumnNames.Zip(values))
            Console.WriteLine($"{name} = {value:F2}");
    }

    private static string Size(Model model) => $"{model.RowCount} x {model.ColumnCount}";
}
