using System.Collections;
using ParallelLp.Ranks.Hosts;

namespace ParallelLp.Ranks.Messaging.Mpi;

/// <summary>
/// Settings for UCX, which some MPI libraries send through. Much of MPI_Init goes on setting up networks, which ranks
/// on one host do not use. UCX is left as it is if the user has configured it in any way, or if the host has an RDMA
/// card. Devices must not be hidden from hwloc likewise: MPICH over libfabric asserts that it finds its card there.
/// </summary>
internal static class MpiDefaults
{
    private const string RdmaCards = "/sys/class/infiniband";

    /// <summary>UCX would otherwise take the signals that .NET turns into exceptions.</summary>
    private static readonly (string Name, string) KeepSignals = ("UCX_ERROR_SIGNALS", "");

    private static readonly (string, string)[] SharedMemoryOnly =
    [
        ("UCX_TLS", "^tcp,posix"), // That leaves System V segments, and direct copies between processes.
        ("UCX_MODULES", "cma"),
        ("UCX_MEM_EVENTS", "no"), // Only a network card's registrations need mmap to be patched.
        ("UCX_MM_RX_BUFS_GROW", "80"), // Enough for the queue of 64. The default clears 4 MB at once.
        ("UCX_WARN_UNUSED_ENV_VARS", "no"), // Older versions lack some of these.
    ];

    /// <summary>Call it before the library is loaded, since some of these are read as it loads.</summary>
    public static void Apply(Launcher launcher)
    {
        if (!OperatingSystem.IsLinux())
            return;
        var variables = new List<string>();
        foreach (DictionaryEntry variable in Environment.GetEnvironmentVariables())
            variables.Add((string)variable.Key);
        bool hasUcxFile = File.Exists("/etc/ucx/ucx.conf") || File.Exists("ucx.conf")
            || File.Exists($"{Environment.GetEnvironmentVariable("HOME")}/ucx.conf");
        bool hasRdma = Directory.Exists(RdmaCards) && Directory.EnumerateFileSystemEntries(RdmaCards).Any();

        foreach (var (name, value) in For(launcher, variables, isPlainHost: !hasUcxFile && !hasRdma))
            _ = Libc.SetVariable(name, value, overwrite: 0);
    }

    /// <summary>What to set, given the names of the variables that are set already.</summary>
    public static List<(string Name, string Value)> For(Launcher launcher, List<string> variables, bool isPlainHost)
    {
        List<(string, string)> settings = Has(KeepSignals.Name) ? [] : [KeepSignals];

        // Intel MPI reaches UCX through libfabric, which asks for the network even on one host.
        if (launcher is not { IsOneHost: true, Family: MpiFamily.Mpich } || Has("I_MPI_"))
            return settings;
        if (isPlainHost && !Has("UCX_"))
            settings.AddRange(SharedMemoryOnly);
        return settings;

        bool Has(string prefix) => variables.Exists(name => name.StartsWith(prefix, StringComparison.Ordinal));
    }
}
