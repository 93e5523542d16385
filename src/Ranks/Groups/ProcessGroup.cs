using ParallelLp.Core.Memory;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Hosts;
using ParallelLp.Ranks.Messaging;
using ParallelLp.Ranks.Messaging.Mpi;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Ranks.Groups;

/// <summary>
/// The ranks of a job. Rank 0 uses the others for any number of jobs and computations, while they sit in
/// <see cref="Serve"/>. One thread at a time may use a group of more than one rank.
/// </summary>
internal sealed class ProcessGroup : IDisposable
{
    private readonly ITransport? transport;
    private readonly IdleRanks? idle;
    private int lastComputationId;
    private bool stopped;

    public ProcessGroup(ITransport? transport)
    {
        this.transport = transport;
        Link = transport is { Size: > 1 } ? new Link(transport) : null;
        idle = Link is not null && Rank == 0 ? new IdleRanks(Link) : null;
    }

    public int Rank => transport?.Rank ?? 0;

    public int Size => transport?.Size ?? 1;

    public int RanksOnHost => transport?.RanksOnHost ?? 1;

    /// <summary>The library that carries the messages, for the log.</summary>
    public string Description => transport?.Description ?? "one process";

    /// <summary>This rank's share of its host's cores.</summary>
    public int DefaultThreads => transport?.Cores ?? Host.DefaultThreads;

    /// <summary>The other ranks, for rank 0 to give jobs to.</summary>
    public IdleRanks? Idle => idle;

    public Link? Link { get; }

    /// <summary>Null unless a trace is being recorded.</summary>
    public Tracer? Tracer
    {
        get;
        set
        {
            field = value;
            Link?.Tracer = value;
        }
    }

    /// <summary>What the process exits with if MPI hangs as it shuts down. By default it is the job's code.</summary>
    public int ExitCode { get; set; }

    /// <summary>Whether commands can still reach the other ranks.</summary>
    public bool IsListening => !stopped && Link is { IsBroken: false };

    /// <summary>A group of this process only, which loads no MPI library.</summary>
    public static ProcessGroup Alone() => new(null);

    /// <summary>The job that a launcher started this process in, or else this process only.</summary>
    /// <inheritdoc cref="Transports.Connect"/>
    public static ProcessGroup Join(Type[] code) => new(Transports.Connect(code));

    /// <summary>On a rank other than 0, works until rank 0 stops it, and returns the exit code.</summary>
    public int Serve(RankServices services) => ExitCode =
        new Worker(this, Link ?? throw new InvalidOperationException("Rank 0 serves nobody."), services).Serve();

    /// <summary>
    /// On rank 0, ends the other ranks. If they are stuck in an exchange that failed, it aborts the whole job.
    /// </summary>
    public void Stop(int exitCode)
    {
        if (stopped || idle is null)
            return;
        try
        {
            for (int rank = 1; rank < Size && IsListening; rank++)
                Send(rank, new Command(CommandKind.Stop, Number: exitCode));
        }
        catch (SolverException fault)
        {
            (Link!.IsBroken, exitCode) = (true, exitCode == 0 ? (int)fault.Kind : exitCode);
        }
        (stopped, ExitCode) = (true, exitCode);
        if (Link!.IsBroken)
            Link.Transport.Abort(exitCode == 0 ? (int)FaultKind.Mpi : exitCode);
    }

    /// <summary>On rank 0, each rank's peak resident memory, and all that it has sent.</summary>
    public (long PeakBytes, long SentBytes)[] Usage() => Link is null
        ? [(Host.PeakResidentBytes, 0)]
        : Array.ConvertAll(Reports(), report => (report.PeakBytes, report.SentBytes));

    /// <summary>On rank 0 of the command, sets every rank's <see cref="MemoryCeiling"/>.</summary>
    public void LimitMemory(long bytes)
    {
        int mebibytes = (int)Math.Min(bytes >> 20, int.MaxValue);
        for (int rank = 1; rank < Size; rank++)
            Send(rank, new Command(CommandKind.LimitMemory, Number: mebibytes));
        MemoryCeiling.Set((long)mebibytes << 20, Host.PeakResidentBytes);
    }

    /// <summary>On rank 0, makes every rank record its tasks and messages from now on.</summary>
    public void StartTrace()
    {
        for (int rank = 1; rank < Size; rank++)
            Send(rank, new Command(CommandKind.StartTrace));
        Tracer = new Tracer(0, Size);
    }

    /// <summary>On rank 0, stops recording, and returns what each rank recorded.</summary>
    public RankTrace[] EndTrace()
    {
        for (int rank = 1; rank < Size; rank++)
            Send(rank, new Command(CommandKind.EndTrace));
        var traces = new RankTrace[Size];
        traces[0] = Tracer!.Finish();
        Tracer = null;
        for (int rank = 1; rank < Size; rank++)
            traces[rank] = new RankTrace(Link!.ReceiveArray<TraceEvent>(rank), Link.ReceiveArray<long>(rank));
        return traces;
    }

    public RankReport[] Reports()
    {
        var reports = new RankReport[Size];
        for (int rank = 1; rank < Size && IsListening; rank++)
        {
            Send(rank, new Command(CommandKind.Report));
            reports[rank] = Link!.Receive<RankReport>(rank, Tags.Data);
        }
        reports[0] = OwnReport();
        return reports;
    }

    public RankReport OwnReport() => new(
        Host.PeakResidentBytes, Link?.SentBytes ?? 0, Host.MemoryBytes / RanksOnHost, Size > 1 ? Host.Id : 0,
        AddressSpace.FreeBytes);

    /// <summary>An id that tells a computation from the others that the ranks hold.</summary>
    public int NewComputationId() => Interlocked.Increment(ref lastComputationId);

    /// <summary>Cancels any jobs, so that the ranks are ready for commands.</summary>
    public void CancelJobs()
    {
        if (Link is not null && !IsListening)
            throw new SolverException(FaultKind.Mpi, "the other ranks have stopped");
        idle?.CancelAll();
    }

    public void Send(int rank, Command command)
    {
        CancelJobs();
        Link!.Send(rank, Tags.Command, command);
    }

    public void Dispose()
    {
        Stop(0);
        if (transport is null || Link is { IsBroken: true })
            return;
        using var deadline = new ExitDeadline(ExitCode, speaks: Rank == 0);
        transport.Dispose();
    }
}
