using ParallelLp.Cli.Parsing;
using ParallelLp.Cli.Results;
using ParallelLp.Options;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Cli.Commands;

/// <summary><c>plp convert</c>: rewrites a model in another format, presolved if asked.</summary>
internal sealed class ConvertCommand : ICommand
{
    private readonly Option<bool> quiet = Option.Flag("--quiet", "Print only warnings and errors");

    private readonly Option<bool> presolve =
        Option.Switch("--presolve", "Write the reduced model, which has the same optimal value (default off)");

    public Syntax Syntax => new("plp convert", ["IN", "OUT"], "Rewrites a model in the format of OUT's suffix")
    {
        Details = "The suffix is .mps or .lp, perhaps followed by .gz or .bz2. Numbers keep all their bits.",
        Groups = [new("Options", presolve, quiet), OptionTable.ModelGroup],
        Examples = ["plp convert model.mps.gz model.lp", "plp convert model.lp small.mps --presolve on"],
    };

    public int Run(Arguments arguments, Invocation run)
    {
        bool reduces = arguments.Has(presolve);
        var file = new ModelFile(new Outputs(run.Terminal, arguments.Operands[0]).Reserve(arguments.Operands[1]), run);
        run.Begin(arguments.Has(quiet), writesFiles: true);

        var read = ModelOperand.Read(arguments, run);
        var model = reduces ? run.Perform("presolving", () => Reduce(read, arguments.Operands[0], run)) : read;
        file.Write(model);
        if (!run.Quiet)
            run.Terminal.Print($"{file.Path}: {Units.Size(model.RowCount, model.ColumnCount, model.NonzeroCount)}");
        return ExitCode.Finished;
    }

    private static Model Reduce(Model model, string path, Invocation run)
    {
        var presolved = PresolvedModel.Of(model, run.Stopping);
        if (presolved.Verdict != PresolveVerdict.Reduced)
        {
            string finding = presolved.Verdict == PresolveVerdict.Infeasible ? "infeasible" : "unbounded or infeasible";
            run.Warn(new(path, 0, $"the model seems {finding}, so it is written unreduced"));
            return model;
        }
        if (!run.Quiet)
            run.Log.Presolved(presolved.Summary);
        return presolved.Model;
    }
}
