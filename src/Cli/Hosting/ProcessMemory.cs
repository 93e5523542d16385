using ParallelLp.Core.Memory;
using ParallelLp.Options;
using ParallelLp.Ranks.Messaging;

namespace ParallelLp.Cli.Hosting;

/// <summary>Settings for the whole process's memory. A library, which is a guest, must not make them.</summary>
internal static class ProcessMemory
{
    private const string HugePagesVariable = "PLP_HUGE_PAGES";

    /// <summary>Call it before anything large is allocated, and before any thread starts.</summary>
    public static void Configure()
    {
        AddressSpace.Conserve();
        Heap.IsOwn = true;
        Heap.CollectOnlyInForeground();
        string? wish = Environment.GetEnvironmentVariable(HugePagesVariable);
        if (string.IsNullOrEmpty(wish) || Words.Read(HugePagesVariable, wish, Words.Switch))
            Heap.UseHugePages(isRank: Launcher.Detect(Environment.GetEnvironmentVariable) is not null);
    }
}
