using ParallelLp.Core.Threading;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Ranks.Groups;

/// <summary>
/// Rank 0's handle on all ranks, for work that each does on its own share of some data and that takes several steps.
/// With one rank, the same steps run with no messages.
/// </summary>
internal sealed class Crew : IDisposable
{
    private readonly Coordinator coordinator;

    /// <param name="group">All ranks.</param>
    /// <param name="threads">The threads of each rank, by default its share of its host's cores.</param>
    public Crew(ProcessGroup group, int? threads)
    {
        Group = group;
        coordinator = new Coordinator(group, group.Size, CommandKind.LoadCrew, threads);
        coordinator.End();
        Own = new RankScope(coordinator.Ranks, new ThreadTeam(threads ?? group.DefaultThreads), []);
    }

    public ProcessGroup Group { get; }

    /// <summary>Rank 0's own side.</summary>
    public RankScope Own { get; }

    /// <summary>Takes a step on all ranks, and returns rank 0's result.</summary>
    /// <exception cref="OperationCanceledException">The step heeded the token, and all ranks have stopped.</exception>
    public TResult Run<TInput, TResult>(Collective<TInput, TResult> step, TInput input, CancellationToken token)
    {
        var (tokenBefore, phaseBefore) = (Own.Ranks.Token, Group.Tracer?.Phase);
        Group.Tracer?.BeginPhase(step.Phase);
        coordinator.Begin(step.Id);
        Own.Ranks.Token = token;
        try
        {
            var result = step.Lead(Own, input);
            coordinator.End();
            return result;
        }
        finally
        {
            Own.Ranks.Token = tokenBefore;
            Group.Tracer?.BeginPhase(phaseBefore ?? default);
        }
    }

    /// <summary>
    /// Starts a request, which is not negative, on the other ranks' <see cref="RankScope.Guest"/>. Rank 0 then does its
    /// own part, and calls <see cref="End"/>.
    /// </summary>
    public void Begin(int request) => coordinator.Begin(request);

    public void End() => coordinator.End();

    public void Dispose()
    {
        coordinator.Dispose();
        Own.Dispose();
        Own.Team.Dispose();
    }
}
