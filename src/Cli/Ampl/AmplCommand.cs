using ParallelLp.Cli.Parsing;
using ParallelLp.Core.Files;
using ParallelLp.Core.Formats.Ampl;
using ParallelLp.Options;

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
        var syntax = new Syntax("plp", [], "") { Groups = OptionTable.SolverGroups };
        var options = new Arguments(syntax, given.Words, run.Setting).ToSolverOptions();
        string stub = StubOf(named), answer = stub + ".sol";
        run.Begin(given.Quiet, writesFiles: true);

        NlFile? file = null;
        var warnings = new List<ModelWarning>();
        var reading = new ReadOptions { Warn = warnings.Add, Cancellation = run.Stopping };
        var model = run.Read(() => (file = NlFile.Read(stub + ModelSuffix, reading)).Model);
        warnings.ForEach(run.Warn);
        AtomicFile.RequireWritable(answer);
        if (given.WarmStart && options.WantsBasis)
            options = options with { StartBasis = BasisSuffix.In(file!) };
        var solve = run.Solve(model, options);
        // AMPL names the bare stub, and works out reduced costs itself. Pyomo and JuMP name the file, and do not.
        var reply = AmplAnswer.Of(solve, warnings, given.Relax) with
        {
            Suffixes = [.. BasisSuffix.Of(solve.Result), .. stub == named ? [] : AmplAnswer.ReducedCosts(solve.Result)],
        };
        return run.Conclude(solve, () => AtomicFile.Write(answer, stream => reply.Write(stream, file!.Header)));
    }

    private static string StubOf(string named) =>
        named.EndsWith(ModelSuffix, StringComparison.Ordinal) && !File.Exists(named + ModelSuffix)
            ? named[..^ModelSuffix.Length]
            : named;
}
