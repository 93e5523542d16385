using ParallelLp.Core.Memory;
using ParallelLp.Core.Threading;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Hosts;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Ranks.Groups;

/// <summary>The main loop of every rank but 0: wait for a command, carry it out, and wait again.</summary>
internal sealed class Worker(ProcessGroup group, Link link, RankServices services)
{
    /// <summary>After loading or releasing a part this large, the rank returns free memory to the system.</summary>
    private const long BytesWorthReturning = 64 << 20;

    /// <summary>How long a failed rank leaves it to rank 0 to print the fault and end the job.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly Dictionary<int, Loaded> loaded = [];
    private bool hasGarbage;

    /// <summary>Returns the exit code that rank 0 gave, or that of this rank's fault.</summary>
    public int Serve()
    {
        try
        {
            Command command;
            while ((command = ServeJobs()).Kind != CommandKind.Stop)
            {
                Execute(command);
                if (hasGarbage)
                    Heap.MakeRoom(factorFlops: double.PositiveInfinity);
                hasGarbage = false;
            }
            foreach (int id in loaded.Keys)
                Release(id);
            return command.Number;
        }
        catch (Exception fault)
        {
            return Fail(fault);
        }
    }

    /// <summary>Returns the first command that is not a job, having freed what the jobs took.</summary>
    private Command ServeJobs()
    {
        var command = link.Receive<Command>(0, Tags.Command);
        while (command is { Kind: CommandKind.Jobs, Number: int phase })
        {
            group.Tracer?.BeginPhase((Operation)phase);
            using var jobs = new JobWorker(link, Offered(services.Jobs?.Invoke((Operation)phase)));
            while (command.Kind == CommandKind.Jobs && command.Number == phase)
            {
                jobs.Answer();
                command = link.Receive<Command>(0, Tags.Command);
            }
            group.Tracer?.BeginPhase(Operation.Control);
        }
        return command;
    }

    private void Execute(Command command)
    {
        group.Tracer?.Iteration = command.Iteration;
        switch (command.Kind)
        {
            case CommandKind.LoadFactor:
                Load(command, Offered(services.Factor));
                break;
            case CommandKind.LoadProgram:
                Load(command, Offered(services.Program));
                break;
            case CommandKind.LoadCrew:
                Load(command, (_, ranks, team) => new RankScope(ranks, team, services.Collectives));
                break;
            case CommandKind.Call:
                Call(command.ComputationId, command.Number);
                break;
            case CommandKind.Release:
                Release(command.ComputationId);
                break;
            case CommandKind.Report:
                link.Send(0, Tags.Data, group.OwnReport());
                break;
            case CommandKind.LimitMemory:
                MemoryCeiling.Set((long)command.Number << 20, Host.PeakResidentBytes);
                break;
            case CommandKind.StartTrace:
                group.Tracer = new Tracer(group.Rank, group.Size);
                break;
            case CommandKind.EndTrace:
                SendTrace();
                break;
        }
    }

    private static T Offered<T>(T? service) =>
        service ?? throw new InvalidOperationException("This rank does not offer what rank 0 asks for.");

    private void Load(Command command, ComputationLoader loader)
    {
        group.Tracer?.BeginPhase(Operation.Distribute);
        long before = GC.GetAllocatedBytesForCurrentThread();
        var team = new ThreadTeam(command.Number > 0 ? command.Number : group.DefaultThreads);
        var ranks = new Communicator(link, group.Rank, command.Ranks) { Tracer = group.Tracer };
        var computation = loader(new PeerStream(link, 0), ranks, team);
        bool isLarge = GC.GetAllocatedBytesForCurrentThread() - before > BytesWorthReturning;
        loaded[command.ComputationId] = new Loaded(computation, ranks, team, isLarge);
        hasGarbage = isLarge;
        group.Tracer?.BeginPhase(Operation.Control);
    }

    private void Call(int id, int request)
    {
        var held = loaded[id];
        held.Ranks.Tracer = group.Tracer;
        try
        {
            held.Computation.Execute(request);
        }
        catch (OperationCanceledException)
        {
            // All ranks have stopped at the same point, and rank 0 decides what follows.
        }
    }

    private void Release(int id)
    {
        loaded.Remove(id, out var held);
        held!.Team.Dispose();
        held.Computation.Dispose();
        hasGarbage = held.IsLarge;
    }

    private void SendTrace()
    {
        var trace = group.Tracer!.Finish();
        group.Tracer = null;
        new PeerStream(link, 0).Put(trace.Events).Put(trace.Prerequisites);
    }

    /// <summary>
    /// Rank 0 prints the fault and aborts the job. Only if it does neither does this rank do so itself.
    /// </summary>
    private int Fail(Exception fault)
    {
        var (kind, cause) = fault switch
        {
            SolverException known => (known.Kind, known.Cause),
            OutOfMemoryException => (FaultKind.Memory, MemoryCeiling.OutOfMemory),
            _ => (FaultKind.LinearAlgebra, fault.Message),
        };
        cause = $"rank {group.Rank}: {cause}";
        link.IsBroken = true;
        try
        {
            link.ReportFault(kind, cause, Patience);
            Console.Error.WriteLine($"error: {cause}");
        }
        catch (SolverException)
        {
            // The transport itself has failed, or the job has been aborted already.
        }
        link.Transport.Abort((int)kind);
        return (int)kind;
    }

    private sealed record Loaded(IComputation Computation, Communicator Ranks, ThreadTeam Team, bool IsLarge);
}
