using ParallelLp.Core.Memory;
using ParallelLp.Core.Threading;
using ParallelLp.ParallelCholesky.Numeric;
using ParallelLp.ParallelCholesky.Parts;

namespace ParallelLp.ParallelCholesky.Ranks;

/// <summary>The life of every rank but rank 0: wait for a command, carry it out, and wait again.</summary>
internal sealed class Worker(ProcessGroup group, Link link)
{
    /// <summary>How long a failed rank leaves it to rank 0 to print the fault and end the job.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly Dictionary<int, (RankFactor Factor, ThreadTeam Team, Arena Arena)> loaded = [];
    private readonly Func<bool> isCancelled = () => link.HasMessage(0, Tags.Command);

    /// <summary>Returns the exit code that rank 0 gave, or that of this rank's fault.</summary>
    public int Serve()
    {
        try
        {
            Command command;
            while ((command = ServeOrdering()).Verb != Verb.Stop)
                Obey(command);
            foreach (int factor in loaded.Keys)
                Release(factor);
            return command.Number;
        }
        catch (Exception fault)
        {
            return Fail(fault);
        }
    }

    /// <summary>Returns the first command that is not part of an ordering, having freed what that took.</summary>
    private Command ServeOrdering()
    {
        var command = link.Receive<Command>(0, Tags.Command);
        if (command.Verb != Verb.Order)
            return command;
        using var shift = new OrderingShift(link);
        for (; command.Verb == Verb.Order; command = link.Receive<Command>(0, Tags.Command))
            shift.Answer();
        return command;
    }

    private void Obey(Command command)
    {
        switch (command.Verb)
        {
            case Verb.Load:
                Load(command.Factor, new ThreadTeam(command.Number > 0 ? command.Number : group.DefaultThreads));
                break;
            case Verb.Factor:
                Factor(loaded[command.Factor].Factor, command.Rule);
                break;
            case Verb.Solve:
                Solve(loaded[command.Factor].Factor);
                break;
            case Verb.Release:
                Release(command.Factor);
                break;
            case Verb.Report:
                link.Send(0, Tags.Data, group.OwnReport());
                break;
        }
    }

    private void Load(int factor, ThreadTeam team)
    {
        var arena = new Arena();
        loaded[factor] = (new RankFactor(RankPart.Receive(link), group.Rank, team, link, arena), team, arena);
    }

    private void Factor(RankFactor factor, PivotRule rule)
    {
        Exchange(default, factor.Vectors.Inputs);
        link.Send(0, Tags.Data, factor.Factor(rule, isCancelled));
    }

    private void Solve(RankFactor factor)
    {
        var vectors = factor.Vectors;
        Exchange(default, vectors.Pivots);
        factor.SolveForward();
        Exchange(vectors.Borders, vectors.Slots);
        factor.SolveTop();
        Exchange(vectors.Slots, vectors.Borders);
        factor.SolveBackward();
        Exchange(vectors.Pivots, default);
    }

    private void Exchange(NativeVector answer, NativeVector next)
    {
        link.Post(0, answer);
        link.Expect(0, next);
        link.Finish();
    }

    private void Release(int factor)
    {
        loaded.Remove(factor, out var held);
        held.Team.Dispose();
        held.Arena.Dispose();
    }

    /// <summary>
    /// Rank 0 prints the fault and aborts the job. Only if it does neither does this rank do so itself.
    /// </summary>
    private int Fail(Exception fault)
    {
        var (kind, cause) = fault switch
        {
            SolverException known => (known.Kind, known.Cause),
            OutOfMemoryException => (FaultKind.Memory, "out of memory"),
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
}
