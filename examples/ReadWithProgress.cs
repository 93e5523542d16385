using ParallelLp;

namespace Examples;

/// <summary>Reads a file and follows the solve. Ctrl+C ends it early, with the best point seen.</summary>
internal static class ReadWithProgress
{
    public static void Run(string path)
    {
        var model = Model.Read(path, new ReadOptions { Warn = Console.Error.WriteLine });

        var stop = new CancellationTokenSource();
        Console.CancelKeyPress += (_, press) =>
        {
            press.Cancel = true;
            stop.Cancel();
        };
        var options = new SolverOptions { Tolerance = 1e-9, TimeLimit = TimeSpan.FromMinutes(10) };

        var result = Solver.Solve(model, options, Show, stop.Token);

        Console.WriteLine($"{result.Status} after {result.Iterations} iterations: {result.Objective:F2}");
    }

    private static void Show(IterationInfo step) =>
        Console.WriteLine($"{step.Iteration,4} {step.PrimalObjective,16:E6}  gap {step.Errors.Gap:E1}");
}
