using ParallelLp.Ranks.Hosts;

namespace ParallelLp.Ranks.Messaging;

/// <summary>
/// Tells a rank from a process that only inherited a rank's variables. A launcher's variables pass to every descendant,
/// and a rank often is one: the launcher may have started a script, <c>time</c> or <c>numactl</c>. So a process counts
/// as a rank unless there is evidence that it cannot be.
/// </summary>
internal static class Inheritance
{
    private const string MpiLibraries = "libmpi";

    /// <summary>The program that starts the tasks of srun. Its own children inherit from nobody.</summary>
    public const string SlurmLauncher = "slurmstepd";

    public static bool IsMerelyInherited(Func<string, string?> environment)
    {
        if (!OperatingSystem.IsLinux())
            return false;
        var self = Lineage.OfThisProcess;
        if (self.Parent?.Name == SlurmLauncher)
            return false;

        // Under Open MPI's mpiexec, PMI_FD is left over from an outer job, and says nothing about this one.
        bool usesPmi = environment("OMPI_COMM_WORLD_SIZE") is null;
        int? socket = usesPmi && int.TryParse(environment("PMI_FD"), out int descriptor) ? descriptor : null;
        return (socket is not null && !IsOpenToLauncher(self, socket.Value))
            || IsOnlyInsideSlurmStep(self, environment)
            || AncestorIsTheRank(self, socket, environment("PMIX_NAMESPACE"));
    }

    /// <summary>
    /// PMI_FD names the rank's connection to its launcher. Python, among others, closes it for the programs that it
    /// starts. The runtime may then have used the number again, but what it opens is marked to close on exec.
    /// </summary>
    private static bool IsOpenToLauncher(Lineage self, int descriptor) =>
        Libc.Control(descriptor, Libc.GetDescriptorFlags) == 0
        && (self.Target(descriptor)?.StartsWith("socket:", StringComparison.Ordinal) ?? true);

    /// <summary>A step of srun is often a shell, or a script that has no use for MPI.</summary>
    private static bool IsOnlyInsideSlurmStep(Lineage self, Func<string, string?> environment)
    {
        bool HasAny(params string[] names) => Array.Exists(names, name => environment(name) is not null);
        if (!HasAny("SLURM_STEP_NUM_TASKS") || HasAny("OMPI_COMM_WORLD_SIZE", "MPI_LOCALNRANKS", "PMI_PORT"))
            return false;
        if (HasAny("SLURM_PTY_PORT") && self.IsFromInteractiveShell)
            return true;

        // A library that was linked to Slurm's own PMI needs no further variable, so the user may vouch for it.
        return !HasAny("PMI_SIZE", "PMIX_RANK", "PALS_RANKID", "ALPS_APP_PE")
            && environment(Launcher.FamilyVariable)?.ToLowerInvariant() is null or "" or "auto";
    }

    /// <summary>
    /// A rank starts MPI once, so the child of an MPI program cannot be that rank too. A library that is preloaded into
    /// every process, as some profilers do, proves nothing.
    /// </summary>
    private static bool AncestorIsTheRank(Lineage self, int? socket, string? pmixJob)
    {
        bool IsInThisRank(Lineage other) => socket is { } descriptor
            ? other.Target(descriptor) == self.Target(descriptor)
            : pmixJob is not null && other.StartedWith("PMIX_NAMESPACE", pmixJob);

        for (var ancestor = self.Parent; ancestor is not null && IsInThisRank(ancestor); ancestor = ancestor.Parent)
        {
            if (ancestor.HasLoaded(MpiLibraries))
                return !self.HasLoaded(MpiLibraries);
        }
        return false;
    }
}
