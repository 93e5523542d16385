using System.CommandLine;
using ParallelLp.Cli.Parsing;
using ParallelLp.Cli.Results;
using ParallelLp.Driver.Reporting.Html;
using ParallelLp.Driver.Reporting.Results;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Cli.Commands;

/// <summary><c>plp MODEL</c>: reads, solves and writes the results.</summary>
internal sealed class SolveCommand : ICommand
{
    private readonly ModelOptions modelOptions = new();
    private readonly SolveOptions solveOptions = new();
    private readonly FollowUpOptions followUpOptions = new();
    private readonly Option<bool> quiet = Options.Flag("--quiet", "Print only the status and the objective");
    private readonly ValueOption<string> json = Options.File("--json", "The result as JSON; - is standard output");
    private readonly ValueOption<string> report = Options.File("--report", "A self-contained HTML report");

    private readonly ValueOption<string> start =
        Options.InputFile("--start", "Start from an earlier JSON result, matched to the model by names");

    private readonly ValueOption<string> trace =
        Options.File("--trace", "Every task and message of every rank, for Perfetto");

    private readonly ValueOption<string> solution =
        Options.File("--solution", "The solution as a table, or as CSV if FILE ends in .csv");

    public Syntax Syntax => new("plp", ["MODEL"], "Solves a linear program, alone or across the ranks of an MPI job")
    {
        Details = "MODEL is an MPS, LP or MATLAB file, plain or compressed, or - for standard input. It may also be "
            + "AMPL's NAME.nl. A variable such as PLP_THREADS=4 stands in for a solver option that is left out.",
        Groups =
        [
            new("Output", solution, json, report, trace, quiet),
            new("Start", start),
            followUpOptions.Group,
            .. solveOptions.Groups,
            modelOptions.Group,
        ],
        Examples =
        [
            "plp model.mps --solution answer.csv --report report.html",
            "plp model.lp --quiet --json - > result.json",
            "plp model.lp --ranging --solution answer.txt --conflict-out conflict.lp",
            "mpiexec -n 8 plp big.mps.gz --time-limit 3600 --checkpoint big.state",
            "plp stub -AMPL threads=4",
            "plp analyse big.mps.gz --ranks 1,8,64",
        ],
    };

    public int Run(Arguments arguments, Invocation run)
    {
        var options = followUpOptions.Apply(arguments, solveOptions.Read(arguments));
        var outputs = new Outputs(run.Terminal, arguments.Operands[0]);
        var jsonFile = outputs.Reserve(arguments.Get(json));
        var solutionFile = outputs.Reserve(arguments.Get(solution));
        var reportFile = outputs.Reserve(arguments.Get(report));
        var traceFile = outputs.Reserve(arguments.Get(trace));
        run.Traces = traceFile is not null;
        var writeFollowUp = followUpOptions.Reserve(arguments, outputs, run);
        outputs.ReserveCheckpoints(options);
        run.Begin(arguments.Has(quiet), outputs.Any);
        options = options with { Start = run.ReadStart(arguments.Get(start)) };

        var history = new SolveHistory();
        var solve = run.ReadAndSolve(
            ending => modelOptions.Read(arguments, run, options.Threads, ending),
            options,
            reportFile is null ? null : history,
            (model, given) => followUpOptions.WithStart(arguments, run, model, given));
        string title = ModelOptions.Title(solve.Model, arguments);
        return run.Conclude(solve, () =>
        {
            jsonFile?.Write(stream => ResultJson.Write(stream, solve));
            solutionFile?.WriteText(text => WriteSolution(text, title, solve, solutionFile.Path));
            writeFollowUp(solve);
            reportFile?.WriteText(text => ReportPage.Write(text, title, solve, history));
            traceFile?.Write(stream => TraceWriter.Write(stream, run.Trace));
        });
    }

    private static void WriteSolution(TextWriter text, string title, SolveRecord solve, string path)
    {
        if (path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
            SolutionCsv.Write(text, solve);
        else
            SolutionTable.Write(text, title, solve);
    }
}
