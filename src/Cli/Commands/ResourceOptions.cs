using ParallelLp.Cli.Parsing;

namespace ParallelLp.Cli.Commands;

/// <summary>The options that say how much of a machine each rank may use.</summary>
internal sealed class ResourceOptions
{
    private const double Mebibyte = 1 << 20;

    private readonly ValueOption<int?> threads =
        Threads("Threads per rank (default: the host's cores divided among its ranks)");

    private readonly ValueOption<long?> memoryLimit = Memory("Memory per rank (default: what the host has left)");

    public OptionGroup Group => new("Resources", threads, memoryLimit);

    public static ValueOption<int?> Threads(string description) =>
        new("--threads", "N", description, word => Words.Integer(word, 1, SolverOptions.MostThreads));

    public static ValueOption<long?> Memory(string description) =>
        new("--memory-limit", "MIB", description, word => (long)Math.Ceiling(Words.Positive(word) * Mebibyte));

    public SolverOptions Apply(Arguments arguments, SolverOptions options) => options with
    {
        Threads = arguments.GetOrSetting(threads) ?? options.Threads,
        MemoryLimit = arguments.GetOrSetting(memoryLimit) ?? options.MemoryLimit,
    };
}
