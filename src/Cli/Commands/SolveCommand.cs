using ParallelLp.Cli.Parsing;
using ParallelLp.Cli.Results;
using ParallelLp.Options;
using ParallelLp.Reporting.Html;
using ParallelLp.Reporting.Results;

namespace ParallelLp.Cli.Commands;

/// <summary><c>plp MODEL</c>: reads, solves and writes the results.</summary>
internal sealed class SolveCommand : ICommand
{
    public Syntax Syntax => new("plp", ["MODEL"], "Solves a linear program, alone or across the ranks of an MPI job")
    {
        Details = "MODEL is an MPS, LP or MATLAB file, plain or compressed, or - for standard input. It may also be "
            + "AMPL's NAME.nl, or a stochastic program's NAME.smps or NAME.cor. A variable such as PLP_THREADS=4 "
            + "stands in for a solver option that is left out.",
        Groups = OptionTable.Groups,
        Examples =
        [
            "plp model.mps --solution answer.csv --report report.html",
            "plp model.lp --quiet --json - > result.json",
            "plp model.lp --ranging --solution answer.txt --conflict-out conflict.lp",
            "plp model.lp --certificate proof.json",
            "mpiexec -n 8 plp big.mps.gz --time-limit 3600 --checkpoint big.state",
            "plp stub -AMPL threads=4",
            "plp analyse big.mps.gz --ranks 1,8,64",
        ],
    };

    public int Run(Arguments arguments, Invocation run)
    {
        if (Clash.Among(arguments).FirstOrDefault() is { } clash)
            throw new SolverException(FaultKind.Usage, clash.Message);
        var options = FollowUpFiles.Require(arguments, arguments.ToSolverOptions());
        var outputs = new Outputs(run.Terminal, arguments.Operands[0]);
        outputs.Protect(arguments.Get(OptionTable.Start), "result");
        outputs.Protect(arguments.Get(OptionTable.BasisIn), "basis");
        outputs.Protect(options.ResumeFile, "checkpoint");
        var jsonFile = outputs.Reserve(arguments.Get(OptionTable.Json), "result");
        var solutionFile = outputs.Reserve(arguments.Get(OptionTable.Solution));
        var reportFile = outputs.Reserve(arguments.Get(OptionTable.Report));
        var traceFile = outputs.Reserve(arguments.Get(OptionTable.Trace));
        var certificateFile = outputs.Reserve(arguments.Get(OptionTable.Certificate));
        if (traceFile is not null)
            run.StartTrace();
        var (writeBasis, writeConflict) = FollowUpFiles.Reserve(arguments, outputs, run);
        outputs.ReserveCheckpoint(options.CheckpointFile);
        run.Begin(arguments.Has(OptionTable.Quiet), outputs.Any);

        var history = new SolveHistory();
        var solve = run.ReadAndSolve(
            ending => ModelOperand.ReadToSolve(arguments, run, options, ending),
            options,
            reportFile is null ? null : history,
            (model, given, ending) => FollowUpFiles.WithStart(arguments, run, model, given, ending));
        string title = ModelOperand.Title(solve.Record.Header.Name, arguments);
        return run.Conclude(
            solve,
            () => jsonFile?.Write(stream => ResultJson.Write(stream, solve.Record)),
            () => solutionFile?.Write(stream => WriteSolution(stream, title, solve, solutionFile.Path)),
            () => writeBasis(solve),
            () => writeConflict(solve),
            () => FollowUpFiles.WriteCertificate(certificateFile, solve.Result, run),
            () => reportFile?.WriteText(text => solve.WriteReport(text, title, history)),
            () => traceFile?.Write(run.WriteTrace));
    }

    private static void WriteSolution(Stream stream, string title, FinishedSolve solve, string path)
    {
        if (path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
            SolutionCsv.Write(stream, solve.Record);
        else
            SolutionTable.Write(stream, title, solve.Record);
    }
}
