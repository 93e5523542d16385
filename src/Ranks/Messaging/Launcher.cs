using System.Globalization;

namespace ParallelLp.Ranks.Messaging;

/// <summary>The two families of MPI, each with its own launchers and names of libraries.</summary>
internal enum MpiFamily
{
    /// <summary>MPICH, Intel MPI, MVAPICH, Cray MPICH and MS-MPI.</summary>
    Mpich,

    OpenMpi,
}

/// <summary>What the launcher of this process says about the job. It is read from the environment alone.</summary>
/// <param name="Family">The family that goes with the launcher.</param>
/// <param name="Rank">This process's place in the job.</param>
/// <param name="Size">The number of ranks, or 0 if the launcher does not say.</param>
/// <param name="IsOneHost">Whether all ranks are known to be on this host.</param>
internal sealed record Launcher(MpiFamily Family, int Rank, int Size, bool IsOneHost)
{
    public const string FamilyVariable = "PLP_MPI";

    private static readonly Lazy<Launcher?> Own = new(() =>
        Detect(Environment.GetEnvironmentVariable) is { } launcher
        && !Inheritance.IsMerelyInherited(Environment.GetEnvironmentVariable) ? launcher : null);

    /// <summary>The launcher that this process is a rank of, if there is one.</summary>
    public static Launcher? OfThisProcess => Own.Value;

    /// <summary>Null for a process on its own: outside any launcher, the only rank, or with PLP_MPI=none.</summary>
    public static Launcher? Detect(Func<string, string?> environment) =>
        Recognise(environment) is { Size: not 1 } launcher && environment(FamilyVariable)?.ToLowerInvariant() != "none"
            ? launcher
            : null;

    /// <summary>The family to load, given the value of PLP_MPI.</summary>
    public MpiFamily FamilyFor(string? choice) => choice?.ToLowerInvariant() switch
    {
        null or "" or "auto" => Family,
        "mpich" => MpiFamily.Mpich,
        "openmpi" => MpiFamily.OpenMpi,
        _ => throw new SolverException(
            FaultKind.Mpi, $"{FamilyVariable} is '{choice}', but must be auto, mpich, openmpi or none"),
    };

    /// <summary>An mpiexec comes before Slurm, because in an allocation it starts its daemons with srun.</summary>
    private static Launcher? Recognise(Func<string, string?> environment)
    {
        if (Number("OMPI_COMM_WORLD_SIZE") is { } world)
        {
            return new(
                MpiFamily.OpenMpi, Number("OMPI_COMM_WORLD_RANK") ?? 0, world,
                Number("OMPI_COMM_WORLD_LOCAL_SIZE") == world);
        }
        if (Number("PMI_SIZE") is { } size)
            return new(MpiFamily.Mpich, Number("PMI_RANK") ?? 0, size, Number("MPI_LOCALNRANKS") == size);
        if (environment("PMI_PORT") is not null && Number("PMI_ID") is { } id)
            return new(MpiFamily.Mpich, id, 0, false);

        // A batch script has SLURM_NTASKS and SLURM_PROCID too, but only srun sets the size of a step.
        int? pmixRank = Number("PMIX_RANK");
        var family = pmixRank is null ? MpiFamily.Mpich : MpiFamily.OpenMpi;
        if (Number("SLURM_STEP_NUM_TASKS") is { } tasks)
            return new(family, Number("SLURM_PROCID") ?? 0, tasks, false);
        if ((Number("PALS_RANKID") ?? Number("ALPS_APP_PE")) is { } crayRank)
            return new(MpiFamily.Mpich, crayRank, 0, false);
        return pmixRank is { } rank ? new(family, rank, 0, false) : null;

        int? Number(string name) =>
            int.TryParse(environment(name), NumberStyles.None, CultureInfo.InvariantCulture, out int value)
                ? value
                : null;
    }
}
