using System.IO.Hashing;
using System.Runtime.InteropServices;
using ParallelLp.Ranks.Hosts;

namespace ParallelLp.Ranks.Messaging.Mpi;

/// <summary>
/// What a rank was asked to do. Only rank 0's command is carried out, so any other would be skipped in silence.
/// </summary>
/// <param name="Arguments">A hash of the words after the program's name.</param>
/// <param name="HostName">A hash of the name of the host.</param>
/// <param name="Place">A hash of the working folder, and of the file that "-" stands for.</param>
internal readonly record struct RankCommand(ulong Arguments, ulong HostName, ulong Place)
{
    public static RankCommand OfThisProcess()
    {
        string[] words = [.. Environment.GetCommandLineArgs().Skip(1)];
        var self = Lineage.OfThisProcess;
        string input = words.Contains("-") && self.Target(0) is ['/', ..] path
            && !path.StartsWith("/dev/", StringComparison.Ordinal) ? path : "";
        return new(Hash(words), Host.Id, Hash([self.WorkingFolder ?? "", input]));
    }

    /// <summary>Places are compared within a host, since another may mount the same folder elsewhere.</summary>
    public static void RequireOne(RankCommand[] ranks)
    {
        var firstOnHost = new Dictionary<ulong, int>();
        for (int rank = 0; rank < ranks.Length; rank++)
        {
            firstOnHost.TryAdd(ranks[rank].HostName, rank);
            int neighbour = firstOnHost[ranks[rank].HostName];
            if (ranks[rank].Arguments != ranks[0].Arguments)
                throw Differ(0, rank, "arguments");
            if (ranks[rank].Place != ranks[neighbour].Place)
                throw Differ(neighbour, rank, "working folders or inputs");
        }
    }

    private static SolverException Differ(int first, int second, string things) => new(
        FaultKind.Mpi,
        $"ranks {first} and {second} have different {things}, but the ranks of a job share one command. "
        + $"To let each run its own, set {Launcher.FamilyVariable}=none");

    private static ulong Hash(string[] words) =>
        XxHash3.HashToUInt64(MemoryMarshal.AsBytes(string.Join('\0', words).AsSpan()));
}
