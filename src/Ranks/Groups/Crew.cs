using ParallelLp.Core.Threading;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Ranks.Groups;

/// <summary>
/// Rank 0's handle on all ranks, for work that each does on its own share of some data and that takes several steps.
/// With one rank, the same steps run with no messages.
/// </summary>
internal sealed class Crew : IDisposable
{
    /// <param name="group">All ranks.</param>
    /// <param name="threads">The threads of each rank, by default its share of its host's cores.</param>
    public Crew(ProcessGroup group, int? threads)
    {
        Group = group;
        Coordinator = new Coordinator(group, group.Size, CommandKind.LoadCrew, threads);
        Coordinator.End();
        Own = new RankScope(Coordinator.Ranks, new ThreadTeam(threads ?? group.DefaultThreads), []);
    }

    public ProcessGroup Group { get; }

    /// <summary>Rank 0's own side.</summary>
    public RankScope Own { get; }

    /// <summary>A request that is not negative goes to the other ranks' <see cref="RankScope.Guest"/>.</summary>
    public Coordinator Coordinator { get; }

    /// <summary>Takes a step on all ranks, and returns rank 0's result.</summary>
    /// <exception cref="OperationCanceledException">The step heeded the token, and all ranks have stopped.</exception>
    public TResult Run<TInput, TResult>(Collective<TInput, TResult> step, TInput input, CancellationToken token)
    {
        var (tokenBefore, phaseBefore) = (Own.Ranks.Token, Group.Tracer?.Phase);
        Group.Tracer?.BeginPhase(step.Phase);
        Coordinator.Begin(step.Id);
        Own.Sweep();
        Own.Ranks.Token = token;
        try
        {
            var result = step.Lead(Own, input);
            Coordinator.End();
            return result;
        }
        finally
        {
            Own.Ranks.Token = tokenBefore;
            Group.Tracer?.BeginPhase(phaseBefore ?? default);
        }
    }

    public void Dispose()
    {
        Coordinator.Dispose();
        Own.Dispose();
        Own.Team.Dispose();
    }
}
