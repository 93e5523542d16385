using ParallelLp.Cli.Parsing;
using ParallelLp.Domains.Reading;
using ParallelLp.Options;
using ParallelLp.Ranks.Hosts;
using ParallelLp.Ranks.Messaging;

namespace ParallelLp.Cli.Commands;

/// <summary>The model that a command's first operand names, as <see cref="OptionTable.ModelGroup"/> picks it.</summary>
internal static class ModelOperand
{
    /// <summary>What to call the model at the head of a page. An LP file gives it no name.</summary>
    public static string Title(string modelName, Arguments arguments) => (modelName, arguments.Operands[0]) switch
    {
        ("", "-") => "Unnamed model",
        ("", var path) => Path.GetFileName(path),
        var (name, _) => name,
    };

    /// <summary>Reads the model whole, with the threads of a rank if they were given.</summary>
    public static Model Read(
        Arguments arguments, Invocation run, int? threads = null, bool isExact = false,
        CancellationToken? ending = null) =>
        InSense(run.Read(arguments.Operands[0], Options(arguments, threads, isExact), threads, ending), arguments);

    /// <summary>
    /// Reads the model for a solve, and gives it in one of two ways. A large one stays on the ranks, unless a start has
    /// to be matched with its names.
    /// </summary>
    public static (Model? Whole, SpreadModel? Spread) ReadToSolve(
        Arguments arguments, Invocation run, SolverOptions solve, CancellationToken ending)
    {
        if (arguments.Get(OptionTable.Start) is not null || arguments.Get(OptionTable.BasisIn) is not null)
            return (Read(arguments, run, solve.Threads, solve.Exact, ending), null);
        return TryReadSpread(arguments, run, solve.Threads, solve.Exact, ending) is { } spread
            ? (null, spread)
            : (ReadAlone(arguments, run, solve.Threads, solve.Exact, ending), null);
    }

    /// <summary>
    /// Reads a large model and leaves it on the ranks, or gives null if it needs <see cref="ReadAlone"/>.
    /// </summary>
    public static SpreadModel? TryReadSpread(
        Arguments arguments, Invocation run, int? threads = null, bool isExact = false,
        CancellationToken? ending = null)
    {
        var spread = run.TryReadSpread(arguments.Operands[0], Options(arguments, threads, isExact), threads, ending);
        if (arguments.TryGet(OptionTable.Sense, out var sense))
            spread?.SetSense(sense);
        return spread;
    }

    public static Model ReadAlone(
        Arguments arguments, Invocation run, int? threads = null, bool isExact = false,
        CancellationToken? ending = null) =>
        InSense(run.ReadAlone(arguments.Operands[0], Options(arguments, threads, isExact), ending), arguments);

    private static Model InSense(Model model, Arguments arguments) =>
        arguments.TryGet(OptionTable.Sense, out var sense) ? model.WithSense(sense) : model;

    private static ReadOptions Options(Arguments arguments, int? threads, bool isExact)
    {
        // While rank 0 reads alone, the other ranks' cores on this host are free too.
        long allowed = (long)(threads ?? Host.DefaultThreads) * (Launcher.OfThisProcess?.Size ?? 1);
        return new ReadOptions
        {
            ObjectiveRow = arguments.Get(OptionTable.ObjectiveRow),
            RhsSet = arguments.Get(OptionTable.RhsSet),
            RangesSet = arguments.Get(OptionTable.RangesSet),
            BoundsSet = arguments.Get(OptionTable.BoundsSet),
            KeepLongDecimals = isExact,
            Threads = (int)Math.Min(allowed, Environment.ProcessorCount),
        };
    }
}
