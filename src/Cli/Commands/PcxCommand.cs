using ParallelLp.Cli.Parsing;
using ParallelLp.Cli.Pcx;
using ParallelLp.Cli.Results;
using ParallelLp.Options;
using ParallelLp.Reporting.Results;

namespace ParallelLp.Cli.Commands;

/// <summary><c>plp pcx NAME</c>: reads and writes the files that <c>PCx NAME</c> does.</summary>
internal sealed class PcxCommand : ICommand
{
    public Syntax Syntax => new("plp pcx", ["NAME"], "Stands in for the command 'PCx NAME'")
    {
        Details = "It solves NAME or NAME.mps with the settings in the first of NAME.spc, NAME.specs, spc, specs and "
            + "PCx.specs, and writes NAME.out and NAME.log to the working directory.",
        Groups = [new("Output", OptionTable.Quiet), OptionTable.ResourceGroup],
        Examples = ["plp pcx model", "mpiexec -n 4 plp pcx big"],
    };

    public int Run(Arguments arguments, Invocation run)
    {
        var files = new PcxFiles(arguments.Operands[0]);
        var specs = files.FindSpecs() is { } specsFile ? SpecsReader.Read(specsFile, run.Terminal.Warn) : new Specs();
        var options = specs.ApplyTo(arguments.ToSolverOptions());
        string modelFile = files.FindModel(specs.InputDirectory);
        var outputs = new Outputs(run.Terminal, modelFile);
        var solutionFile = outputs.Reserve(specs.WritesSolution ? files.Solution : null);
        var historyFile = outputs.Reserve(specs.WritesHistory ? files.History : null);
        run.Begin(arguments.Has(OptionTable.Quiet), outputs.Any);

        var model = run.Read(modelFile, specs.Reading);
        var history = new SolveHistory();
        var solve = run.Solve(model.WithSense(specs.Sense ?? model.Sense), options, history);
        if (!solve.Record.HasPoint || solve.Result.Status is SolveStatus.Infeasible or SolveStatus.Unbounded)
            solutionFile = null;
        return run.Conclude(
            solve,
            () => solutionFile?.WriteText(text => PcxSolution.Write(text, solve)),
            () => historyFile?.WriteText(text => new PcxHistory(text, solve, history).Write(specs, solutionFile?.Path)),
            ShowVerdict);

        void ShowVerdict()
        {
            if (!run.Quiet)
                run.Terminal.Print(PcxHistory.Verdict(solve));
        }
    }
}
