using ParallelLp.Core.Memory;
using ParallelLp.Core.Threading;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Ranks.Groups;

/// <summary>
/// One rank's side of a <see cref="Crew"/>: its threads, and what it keeps from one step to the next.
/// </summary>
internal sealed class RankScope(Communicator ranks, ThreadTeam team, IReadOnlyList<Collective> offered) : IComputation
{
    private readonly Dictionary<Type, object> kept = [];

    public Communicator Ranks => ranks;

    public ThreadTeam Team => team;

    public bool IsRoot => ranks.Rank == 0;

    /// <summary>What answers <see cref="Crew.Coordinator"/> on this rank. Its owner disposes of it.</summary>
    public IComputation? Guest { get; set; }

    /// <summary>Keeps one item of each type, in place of any earlier one.</summary>
    public T Keep<T>(T item)
        where T : class => (T)(kept[typeof(T)] = item);

    public T Kept<T>()
        where T : class => Find<T>() ?? throw new InvalidOperationException($"No {typeof(T).Name} is kept here.");

    public T? Find<T>()
        where T : class => (T?)kept.GetValueOrDefault(typeof(T));

    public void Drop<T>()
        where T : class => kept.Remove(typeof(T));

    /// <summary>
    /// Makes some results on this rank's threads. All ranks call it together, and if rank 0 has been cancelled, they
    /// all stop at its end.
    /// </summary>
    /// <exception cref="OperationCanceledException">No message is then under way.</exception>
    public T[] Map<T>(int count, Func<int, T> make)
    {
        var results = new T[count];
        team.For(count, (index, _) =>
        {
            if (!ranks.Token.IsCancellationRequested)
                results[index] = make(index);
        });
        ranks.BroadcastOrCancel(0);
        return results;
    }

    /// <summary>
    /// Sweeps the heaps of all ranks, if that of any is due. A pause on one holds up the others at their next exchange,
    /// so they had better pause together. All ranks call it together.
    /// </summary>
    public void Sweep()
    {
        Span<double> due = [Heap.IsSweepDue ? 1 : 0];
        ranks.SumExactly(due);
        Heap.SweepIf(due[0] > 0);
    }

    public void Execute(int request)
    {
        if (request >= 0)
        {
            Guest!.Execute(request);
            return;
        }
        var step = offered.Single(each => each.Id == request);
        ranks.Tracer?.BeginPhase(step.Phase);
        Sweep();
        step.Follow(this);
        ranks.Tracer?.BeginPhase(Operation.Control);
    }

    public void Dispose() => kept.Clear();
}
