using ParallelLp.Core.Threading;
using ParallelLp.Driver.Systems;
using ParallelLp.Ranks.Groups;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Driver.Context;

/// <summary>The options, ranks, threads and reporting that all parts of one solve share.</summary>
internal sealed record SolveContext(
    SolverOptions Options,
    ProcessGroup Group,
    ThreadTeam Team,
    ISolveObserver Observer,
    StatisticsRecorder Statistics,
    CancellationToken Token)
{
    /// <summary>The last choice of system and ordering, which may be that of an earlier solve.</summary>
    public SystemMemory Systems { get; init; } = new();

    /// <summary>For what a spare thread can prepare before a stage asks for it. It ends with the solve.</summary>
    public WorkAhead Ahead { get; } = new(Token);

    /// <summary>The caller's own token. <see cref="Token"/> is cancelled with it, and at the time limit.</summary>
    public CancellationToken Interruption { get; init; }

    /// <summary>The status of a solve whose token has been cancelled.</summary>
    public SolveStatus StopReason =>
        Interruption.IsCancellationRequested ? SolveStatus.Interrupted : SolveStatus.TimeLimit;

    /// <summary>The interior-point iterations so far. A copy with other options shares the count.</summary>
    public int Iterations
    {
        get => Statistics.Iterations;
        set => Statistics.Iterations = value;
    }

    /// <summary>Call this before a pivot, in doubles or in exact arithmetic.</summary>
    public void ThrowIfAtPivotLimit()
    {
        if (Statistics.Pivots >= Options.PivotLimit)
            throw new PivotLimitException();
    }
}

/// <summary>The solve has taken as many pivots as its options allow.</summary>
internal sealed class PivotLimitException() : Exception("The limit of pivots is reached.");
