using ParallelLp.Cli.Parsing;
using ParallelLp.Ranks.Hosts;
using ParallelLp.Ranks.Messaging;

namespace ParallelLp.Cli.Commands;

/// <summary>The options that say which model a file means.</summary>
internal sealed class ModelOptions
{
    private readonly ValueOption<int?> sense = Options.Choice("--sense", ["min", "max"], "Override the file's sense");
    private readonly ValueOption<string> objective = Options.Name("--objective", "The N row that is the objective");
    private readonly ValueOption<string> rhs = Options.Name("--rhs", "The RHS set to use");
    private readonly ValueOption<string> ranges = Options.Name("--ranges", "The RANGES set to use");
    private readonly ValueOption<string> bounds = Options.Name("--bounds", "The BOUNDS set to use");

    public OptionGroup Group =>
        new("Model (the file's first row or set is the default)", sense, objective, rhs, ranges, bounds);

    /// <summary>What to call the model at the head of a page. An LP file gives it no name.</summary>
    public static string Title(Model model, Arguments arguments) => (model.Name, arguments.Operands[0]) switch
    {
        ("", "-") => "Unnamed model",
        ("", var path) => Path.GetFileName(path),
        var (name, _) => name,
    };

    /// <summary>Reads the model that the first operand names, with the threads of a rank if they were given.</summary>
    public Model Read(Arguments arguments, Invocation run, int? threads = null, CancellationToken? ending = null)
    {
        // The other ranks wait meanwhile, so their cores on this host are free too.
        long allowed = (long)(threads ?? Host.DefaultThreads) * (Launcher.OfThisProcess?.Size ?? 1);
        var options = new ReadOptions
        {
            ObjectiveRow = arguments.Get(objective),
            RhsSet = arguments.Get(rhs),
            RangesSet = arguments.Get(ranges),
            BoundsSet = arguments.Get(bounds),
            Threads = (int)Math.Min(allowed, Environment.ProcessorCount),
        };
        var asked = (ObjectiveSense?)arguments.Get(sense);
        var model = run.Read(arguments.Operands[0], options, ending);
        return asked is { } overriding ? model.WithSense(overriding) : model;
    }
}
