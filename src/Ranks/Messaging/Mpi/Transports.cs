using ParallelLp.Ranks.Hosts;

namespace ParallelLp.Ranks.Messaging.Mpi;

/// <summary>Joins the job that a launcher started, or the ranks that a host program lends.</summary>
internal static class Transports
{
    /// <summary>A launcher kills all ranks when one fails, so the others let rank 0 say what is wrong.</summary>
    private static readonly TimeSpan RootsTurnToSpeak = TimeSpan.FromSeconds(2);

    /// <summary>
    /// Returns null, having loaded no MPI library, for a process on its own. Otherwise every rank must call it, once.
    /// It never lets the ranks run as separate copies, or with different code or commands: each gets an exception.
    /// Call it before starting any thread: as it starts, UCX rewrites the C library's memory functions, and a thread
    /// that is inside one of them crashes.
    /// </summary>
    /// <param name="code">A type of each assembly whose build must be the same on every rank.</param>
    public static ITransport? Connect(Type[] code)
    {
        if (Launcher.OfThisProcess is not { } launcher)
            return null;

        try
        {
            return Join(launcher, Load(launcher), code);
        }
        catch (SolverException) when (launcher.Rank > 0)
        {
            Thread.Sleep(RootsTurnToSpeak);
            throw;
        }
    }

    /// <summary>
    /// Puts the MPI libraries' settings into the environment. Only the owner of the process may call it, and before it
    /// starts any thread, because one that reads the environment while it grows can crash.
    /// </summary>
    public static Launcher? Prepare()
    {
        var launcher = Launcher.OfThisProcess;
        if (launcher is not null)
            MpiDefaults.Apply(launcher);
        return launcher;
    }

    /// <summary>
    /// Joins the ranks of a communicator that the host program owns, named by its integer handle. All of them must call
    /// it. It asks nothing of the launcher, and sets nothing in the environment.
    /// </summary>
    public static ITransport Borrow(int communicator, Type[] code)
    {
        var library = MpiLibrary.OfHost();
        var mpi = library.Bind(communicator);
        try
        {
            if (Array.Exists(GatherAll(mpi, mpi.AllowsThreads), allows => !allows))
            {
                throw new SolverException(
                    FaultKind.Usage, "MPI must be started by MPI_Init_thread with MPI_THREAD_SERIALIZED or higher");
            }
            return new MpiTransport(mpi, Introduce(mpi, code), library.Describe());
        }
        catch (SolverException)
        {
            mpi.Dispose();
            throw;
        }
    }

    private static MpiLibrary Load(Launcher launcher)
    {
        try
        {
            var family = launcher.FamilyFor(Environment.GetEnvironmentVariable(Launcher.FamilyVariable));
            return MpiLibrary.Load(family, Environment.GetEnvironmentVariable(MpiLibrary.PathVariable));
        }
        catch (SolverException)
        {
            AppDomain.CurrentDomain.ProcessExit += (_, _) => ProcessManager.AbortJob((int)FaultKind.Mpi);
            throw;
        }
    }

    private static MpiTransport Join(Launcher launcher, MpiLibrary library, Type[] code)
    {
        var mpi = library.Bind();
        try
        {
            string description = library.Describe();
            RequireFit(launcher, mpi, library.Abi, description);
            var share = Introduce(mpi, code);
            RankCommand.RequireOne(GatherAll(mpi, RankCommand.OfThisProcess()));
            return new MpiTransport(mpi, share, description);
        }
        catch (SolverException)
        {
            using var deadline = new ExitDeadline((int)FaultKind.Mpi, speaks: launcher.Rank == 0);
            mpi.Dispose();
            throw;
        }
    }

    private static void RequireFit(Launcher launcher, IMpi mpi, MpiAbi abi, string library)
    {
        if (mpi.Size < launcher.Size || mpi.Size <= launcher.Rank)
        {
            string advice = abi == MpiAbi.Mpich && ProcessManager.IsMpichLauncher
                ? "It was built for another launcher, as Ubuntu 24.04's package mpich is. Use Open MPI's "
                    + "mpiexec.openmpi, from the package openmpi-bin"
                : "Use its own mpiexec, or srun with --mpi=pmi2 (MPICH) or --mpi=pmix (Open MPI)";
            throw new SolverException(
                FaultKind.Mpi,
                $"the launcher does not match the MPI library: {library} sees only {mpi.Size} of the ranks. {advice}, "
                + $"or choose another library with {Launcher.FamilyVariable} or {MpiLibrary.PathVariable}. "
                + $"To run alone, set {Launcher.FamilyVariable}=none");
        }
        if (!mpi.AllowsThreads)
            throw new SolverException(FaultKind.Mpi, $"{library} was built without MPI_THREAD_SERIALIZED");
    }

    private static HostShare Introduce(IMpi mpi, Type[] code)
    {
        var mine = RankIdentity.OfThisProcess(Array.ConvertAll(code, type => type.Module.ModuleVersionId));
        var ranks = GatherAll(mpi, mine);
        RankIdentity.RequireOneBuild(ranks);
        var share = mine.ShareAmong(ranks);
        Backoff.RanksPerCore = share.RanksPerCore;
        return share with { Cores = Math.Min(share.Cores, Host.DefaultThreads) };
    }

    private static unsafe T[] GatherAll<T>(IMpi mpi, T mine)
        where T : unmanaged
    {
        var ranks = new T[mpi.Size];
        fixed (T* all = ranks)
            mpi.GatherAll(&mine, all, sizeof(T));
        return ranks;
    }
}
