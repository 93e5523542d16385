using ParallelLp.Core.Threading;
using ParallelLp.Driver.Records;
using ParallelLp.ParallelCholesky;

namespace ParallelLp.Driver.Session;

/// <summary>What every attempt of one solve shares.</summary>
internal sealed record SolveContext(
    SolverOptions Options,
    ProcessGroup Group,
    ThreadTeam Team,
    ISolveObserver Observer,
    Ledger Ledger,
    CancellationToken Token)
{
    /// <summary>The iterations of all attempts so far.</summary>
    public int Iterations { get; set; }
}
