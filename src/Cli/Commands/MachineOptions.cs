using ParallelLp.Cli.Parsing;
using ParallelLp.Options;
using ParallelLp.ParallelCholesky.Forecasts;
using ParallelLp.Ranks.Hosts;
using ParallelLp.Reporting.Results;

namespace ParallelLp.Cli.Commands;

/// <summary>The options that describe the cluster that <c>plp analyse</c> predicts for.</summary>
internal sealed class MachineOptions
{
    private const int MostRanks = 65_536;

    private static readonly MachineRates Usual = new();

    private readonly Option<int[]> ranks = new(
        "--ranks", "P,Q,...", "The rank counts to predict (default 1,2,4,8,16,32,64)", RankCounts);

    private readonly Option<int> threads = OptionTable.Threads("Threads per rank (default 1)");
    private readonly Option<long> memory = OptionTable.MemoryLimit("Memory per rank (default: this host's)");

    private readonly Option<double> flopRate =
        Rate("--flop-rate", "GFLOP/S", 1e9, "One thread's rate in the dense kernel", Usual.FlopRate);

    private readonly Option<double> memoryBandwidth =
        Rate("--memory-bandwidth", "GB/S", 1e9, "What one rank reads from memory", Usual.MemoryBandwidth);

    private readonly Option<double> latency =
        Rate("--latency", "MICROSECONDS", 1e-6, "The time of an empty message", Usual.Latency);

    private readonly Option<double> bandwidth =
        Rate("--bandwidth", "GB/S", 1e9, "What one rank sends", Usual.NetworkBandwidth);

    public OptionGroup Group =>
        new("The cluster to predict for", ranks, threads, memory, flopRate, memoryBandwidth, latency, bandwidth);

    public Machine Read(Arguments arguments)
    {
        var rates = new MachineRates
        {
            FlopRate = arguments.Get(threads, 1) * arguments.Get(flopRate, Usual.FlopRate),
            MemoryBandwidth = arguments.Get(memoryBandwidth, Usual.MemoryBandwidth),
            Latency = arguments.Get(latency, Usual.Latency),
            NetworkBandwidth = arguments.Get(bandwidth, Usual.NetworkBandwidth),
        };
        int[] counts = arguments.Get(ranks, [1, 2, 4, 8, 16, 32, 64]);
        return new Machine(counts, arguments.Get(threads, 1), rates, arguments.Get(memory, Host.MemoryBytes));
    }

    private static int[] RankCounts(string word) =>
        [.. word.Split(',').Select(count => Words.Integer(count, 1, MostRanks)).Distinct().Order()];

    /// <summary>An option that is typed in a convenient unit, and read in flops, bytes and seconds.</summary>
    private static Option<double> Rate(string name, string unit, double scale, string what, double usual) => new(
        name,
        unit,
        $"{what} (default {usual / scale:g3})",
        word => scale * Words.Number(word, rate => rate is >= 1e-9 and <= 1e9, "from 1e-9 to 1e9"))
    {
        HasVariable = true,
    };
}
