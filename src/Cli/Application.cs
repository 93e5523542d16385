using ParallelLp.Cli.Ampl;
using ParallelLp.Cli.Commands;
using ParallelLp.Cli.Display;
using ParallelLp.Cli.Hosting;
using ParallelLp.Cli.Parsing;
using ParallelLp.Options;
using ParallelLp.Ranks.Messaging;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Cli;

/// <summary>Runs one command line. Whatever goes wrong becomes one message and an exit code, on every rank.</summary>
internal static class Application
{
    /// <summary>A command is built only when it is asked for, to keep the others out of a short run.</summary>
    private static readonly (string Name, Func<ICommand> Create)[] Commands =
    [
        ("analyse", () => new AnalyseCommand()),
        ("generate", () => new GenerateCommand()),
        ("convert", () => new ConvertCommand()),
        ("verify", () => new VerifyCommand()),
        ("pcx", () => new PcxCommand()),
        ("ui", () => new UiCommand()),
    ];

    public static int Run(string[] words, Terminal terminal)
    {
        try
        {
            // A rank can start MPI only once, so a question must not use that up. Pyomo asks for the version first.
            bool asksForHelp = words is ["help", ..] || words.AsSpan().ContainsAny("--help", "-h");
            if (asksForHelp && Launcher.OfThisProcess is { Rank: > 0 })
                return ExitCode.Finished;
            using var job = new Job(alone: asksForHelp || words is ["-v" or "--version", ..]);
            return job.IsRoot ? job.Finish(Lead(words, terminal, job)) : job.Serve();
        }
        catch (Exception fault)
        {
            return Faults.Report(fault, terminal);
        }
    }

    private static int Lead(string[] words, Terminal terminal, Job job)
    {
        try
        {
            using var run = new Invocation(terminal, job);
            int exitCode = Dispatch(words, run);
            if (exitCode == ExitCode.Finished)
                terminal.RequireDelivered();
            return exitCode;
        }
        catch (Exception fault)
        {
            return Faults.Report(fault, terminal);
        }
    }

    private static int Dispatch(string[] words, Invocation run)
    {
        if (words is ["-v" or "--version", ..])
        {
            run.Terminal.Print(Product.Title);
            return ExitCode.Finished;
        }
        if (words.Contains(AmplCommand.Flag))
            return AmplCommand.Run(words, run);
        if (words is ["help", .. var topic])
            words = [.. topic, "--help"];

        var (command, rest) = Select(words);
        if (words.Length == 0 || rest.AsSpan().ContainsAny("--help", "-h"))
        {
            Syntax[] others = command is SolveCommand ? [.. Commands.Select(other => other.Create().Syntax)] : [];
            run.Terminal.Print(Help.Lines(command.Syntax, others));
            return words.Length == 0 ? (int)FaultKind.Usage : ExitCode.Finished;
        }
        return command.Run(new Arguments(command.Syntax, rest, run.Setting), run);
    }

    private static (ICommand Command, string[] Words) Select(string[] words)
    {
        if (words is not [var first, .. var rest])
            return (new SolveCommand(), words);
        if (UiCommand.Helper(first) is { } helper)
            return (helper, rest);
        foreach (var (name, create) in Commands)
        {
            if (name == (first == "analyze" ? "analyse" : first))
                return (create(), rest);
        }
        bool twoOperands = first is not ['-', ..] && rest is [not ['-', ..], ..];
        if (twoOperands && !Path.HasExtension(first) && !Path.Exists(first))
            throw new SolverException(FaultKind.Usage, $"unknown command '{first}'{Advice(first)}");
        return (new SolveCommand(), words);
    }

    private static string Advice(string unknown)
    {
        if (unknown == "solve")
            return "; to solve, just name the model: plp MODEL";
        string suggestion = Spelling.Suggestion(unknown, Commands.Select(command => command.Name));
        return suggestion.Length > 0 ? suggestion : "; see 'plp --help'";
    }
}
