using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Ranks.Groups;

/// <summary>What the ranks other than 0 can be asked to do. The projects above this one supply it.</summary>
/// <param name="Jobs">Creates the server of a run of jobs, given the phase that they belong to.</param>
/// <param name="Factor">Answers <see cref="Communication.CommandKind.LoadFactor"/>.</param>
/// <param name="Program">Answers <see cref="Communication.CommandKind.LoadProgram"/>.</param>
internal sealed record RankServices(
    Func<Operation, IJobServer>? Jobs = null, ComputationLoader? Factor = null, ComputationLoader? Program = null)
{
    /// <summary>The steps that a <see cref="Crew"/> may take.</summary>
    public IReadOnlyList<Collective> Collectives { get; init; } = [];
}
