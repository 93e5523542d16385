using ParallelLp.Cli.Commands;
using ParallelLp.Cli.Display;
using ParallelLp.Core.Files;
using ParallelLp.Core.Formats.Ampl;

namespace ParallelLp.Cli.Ampl;

/// <summary><c>plp STUB -AMPL [key=value…]</c>: solves STUB.nl and writes STUB.sol, for AMPL, Pyomo and JuMP.</summary>
internal static class AmplCommand
{
    public const string Flag = "-AMPL";

    private const string ModelSuffix = ".nl";

    public static int Run(string[] words, Invocation run)
    {
        if (words.Where(word => word != Flag).ToArray() is not [var named, .. var settings])
            throw new SolverException(FaultKind.Usage, "the model is missing: plp STUB -AMPL [key=value...]");
        var given = AmplOptions.Parse(Environment.GetEnvironmentVariable(AmplOptions.Variable), settings);
        var options = SolveOptions.Parse(given.Words, run);
        string stub = StubOf(named), answer = stub + ".sol";
        run.Begin(given.Quiet, writesFiles: true);

        NlFile? file = null;
        var warnings = new List<ModelWarning>();
        var reading = new ReadOptions { Warn = warnings.Add, Cancellation = run.Stopping };
        var model = run.Read(() => (file = NlFile.Read(stub + ModelSuffix, reading)).Model);
        warnings.ForEach(run.Warn);
        AtomicFile.RequireWritable(answer);
        var solve = run.Solve(model, options);
        return run.Conclude(solve, () =>
            AtomicFile.Write(answer, stream => Answer(solve.Result, warnings).Write(stream, file!.Header)));
    }

    private static string StubOf(string named) =>
        named.EndsWith(ModelSuffix, StringComparison.Ordinal) && !File.Exists(named + ModelSuffix)
            ? named[..^ModelSuffix.Length]
            : named;

    /// <summary>The message repeats the warnings, because clients may show nothing else.</summary>
    private static SolFile Answer(SolveResult result, List<ModelWarning> warnings)
    {
        var (code, outcome) = result.Status switch
        {
            SolveStatus.Optimal => (0, "optimal solution"),
            SolveStatus.Infeasible => (200, "infeasible problem"),
            SolveStatus.Unbounded => (300, "unbounded problem"),
            SolveStatus.IterationLimit => (400, "iteration limit reached"),
            SolveStatus.TimeLimit => (400, "time limit reached"),
            SolveStatus.Interrupted => (400, "interrupted"),
            _ => (500, "no status could be proved"),
        };
        string objective = result.Objective is null ? "" : $"; objective {Units.Objective(result.Objective)}";
        string[] message =
        [
            $"{Product.Title}: {outcome}{objective}",
            Units.Count(result.Iterations, "iteration"),
            result.Explanation,
            .. warnings.Select(warning => $"warning: {warning.Text}"),
        ];
        // The AMPL Solver Library reads the code only after values, so zeros stand in where there is no point.
        var values = result.Values.IsEmpty ? new double[result.Model.ColumnCount] : result.Values;
        return new SolFile(message, code, result.Duals, values);
    }
}
