using ParallelLp.Cli.Parsing;
using ParallelLp.Cli.Results;
using ParallelLp.Options;
using ParallelLp.Reporting.Html;
using ParallelLp.Reporting.Results;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Cli.Commands;

/// <summary><c>plp analyse</c>: sizes a solve, and predicts it on other rank counts, without factoring.</summary>
internal sealed class AnalyseCommand : ICommand
{
    private readonly MachineOptions machineOptions = new();
    private readonly Option<bool> quiet = Option.Flag("--quiet", "Print only the recommendation");

    private readonly Option<string> json =
        OptionTable.Json with { Description = "The analysis as JSON; - is standard output" };

    public Syntax Syntax => new("plp analyse", ["MODEL"], "Predicts fill, memory and time, with no solve")
    {
        Details = "It recommends a rank count among those that fit the memory limit.",
        Groups =
        [
            new("Output", json, OptionTable.Report, quiet),
            machineOptions.Group,
            new("The solve to predict", OptionTable.Crossover),
            OptionTable.SystemGroup,
            OptionTable.ModelGroup,
        ],
        Examples =
        [
            "plp analyse big.mps --ranks 1,8,64,1024 --threads 16 --memory-limit 64000",
            "plp analyse model.mps --system normal --ordering nd --json -",
        ],
    };

    public int Run(Arguments arguments, Invocation run)
    {
        var options = arguments.ToSolverOptions();
        var machine = machineOptions.Read(arguments);
        var outputs = new Outputs(run.Terminal, arguments.Operands[0]);
        var jsonFile = outputs.Reserve(arguments.Get(json));
        var reportFile = outputs.Reserve(arguments.Get(OptionTable.Report));
        run.Begin(arguments.Has(quiet), outputs.Any);

        using var spread = ModelOperand.TryReadSpread(arguments, run);
        var record = spread is null
            ? run.Analyse(ModelOperand.ReadAlone(arguments, run), options)
            : run.Analyse(spread, options);
        var outlook = run.Perform("predicting", () => Outlook.Of(record, machine, run.Stopping));
        if (!run.Quiet)
            Print(run, record, outlook);
        run.Terminal.Print(outlook.Advice());
        jsonFile?.Write(stream => AnalysisJson.Write(stream, record, outlook));
        string title = ModelOperand.Title(record.Header.Name, arguments);
        reportFile?.WriteText(text => AnalysisReport.Write(text, title, record, outlook));
        return ExitCode.Finished;
    }

    private static void Print(Invocation run, AnalysisRecord record, Outlook outlook)
    {
        var terminal = run.Terminal;
        if (record.HasEnvelopeAndWindow)
            run.Log.Say("Shape", $"dense window of {record.DenseWindow:N0}; RCM envelope of {record.Envelope:N0}");
        run.Log.SayTime(record.Phases());
        if (record.Analysis.Symbolic is not null)
        {
            terminal.Print(["", .. AnalysisTables.Systems(record.Analysis).Lines()]);
            terminal.Print(["", .. AnalysisTables.Orderings(record.Orderings, record.Analysis.Factor).Lines()]);
            terminal.Print(["", .. outlook.Basis(), .. outlook.Tabulate().Lines()]);
            terminal.Print(["", .. outlook.TabulatePhases().Lines()]);
        }
        terminal.Print();
    }
}
