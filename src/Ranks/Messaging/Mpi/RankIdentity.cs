using System.IO.Hashing;
using System.Numerics;
using System.Runtime.InteropServices;
using ParallelLp.Ranks.Hosts;

namespace ParallelLp.Ranks.Messaging.Mpi;

/// <summary>The ranks on a host, and the cores that fall to one of them.</summary>
/// <param name="Ranks">The ranks on the host.</param>
/// <param name="Cores">One rank's cores, at least 1.</param>
/// <param name="RanksPerCore">How many ranks take turns on each core, rounded down, and at least 1.</param>
internal readonly record struct HostShare(int Ranks, int Cores, int RanksPerCore = 1);

/// <summary>What each rank tells the others at the start. Its layout must be the same in every version.</summary>
/// <param name="Build">A hash of the solver's code.</param>
/// <param name="HostName">A hash of the name of the host.</param>
/// <param name="Affinity">A hash of the set of cores that the rank may run on.</param>
/// <param name="BoundCores">The size of that set.</param>
/// <param name="Cores">The same, within the cgroup's quota.</param>
internal readonly record struct RankIdentity(ulong Build, ulong HostName, ulong Affinity, int BoundCores, int Cores)
{
    /// <summary>Call it after MPI_Init, in which some libraries bind the rank to fewer cores.</summary>
    public static RankIdentity OfThisProcess(ReadOnlySpan<Guid> modules)
    {
        ulong[] affinity = Host.Affinity();
        int bound = 0;
        foreach (ulong word in affinity)
            bound += BitOperations.PopCount(word);
        int cores = bound > 0 ? Math.Min(bound, Host.Cores) : Host.Cores;
        return new(Hash(modules), Host.Id, Hash<ulong>(affinity), bound, cores);
    }

    public static void RequireOneBuild(RankIdentity[] ranks)
    {
        int odd = Array.FindIndex(ranks, rank => rank.Build != ranks[0].Build);
        if (odd >= 0)
        {
            throw new SolverException(
                FaultKind.Mpi, $"ranks 0 and {odd} run different builds of ParallelLp: give every host the same one");
        }
    }

    /// <summary>
    /// Ranks that may run on the same cores divide them. So unbound ranks divide the host, ranks bound to a socket
    /// divide the socket, and a rank bound to cores of its own has them all. A quota is divided by the whole host.
    /// </summary>
    public HostShare ShareAmong(ReadOnlySpan<RankIdentity> ranks)
    {
        int onHost = 0, onSameCores = 0;
        foreach (var other in ranks)
        {
            if (other.HostName != HostName)
                continue;
            onHost++;
            if (other.Affinity == Affinity)
                onSameCores++;
        }
        bool isUnderQuota = Cores < BoundCores;
        int sharers = isUnderQuota ? onHost : onSameCores;
        return new(onHost, Math.Max(1, Cores / sharers), Math.Max(1, sharers / Cores));
    }

    private static ulong Hash<T>(ReadOnlySpan<T> items)
        where T : unmanaged => XxHash64.HashToUInt64(MemoryMarshal.AsBytes(items));
}
