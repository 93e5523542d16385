using ParallelLp.Core.Threading;
using ParallelLp.Ordering;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Forecasts;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.ParallelCholesky.Mapping;
using ParallelLp.ParallelCholesky.Numeric;
using ParallelLp.ParallelCholesky.Parts;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.ParallelCholesky;

/// <summary>
/// K = L·S·Lᵀ across a group of ranks, for a caller on rank 0 that keeps whole vectors. Each rank is sent its part of
/// the matrix once. The bits are the same on any ranks and threads.
/// </summary>
internal sealed unsafe class DistributedCholesky : IDisposable
{
    private readonly Coordinator coordinator;
    private readonly RankFactor own;
    private readonly (int Nodes, int Weights) lengths;
    private bool disposed;

    /// <param name="symbolic">The shape of the factor.</param>
    /// <param name="group">The ranks, of which this must be rank 0.</param>
    /// <param name="team">This rank's threads.</param>
    /// <param name="threadsPerWorker">The threads of each other rank, by default its share of its host's cores.</param>
    /// <param name="memoryLimit">The bytes that a rank may use, by default what the others leave of its host.</param>
    /// <param name="other">What the ranks hold besides the factor and its analysis.</param>
    /// <exception cref="SolverException">
    /// A rank's part would not fit. Nothing has then been allocated or sent.
    /// </exception>
    public DistributedCholesky(
        SymbolicFactor symbolic, ProcessGroup group, ThreadTeam team,
        int? threadsPerWorker, long? memoryLimit, OtherMemory other = default)
    {
        var map = new RankMap(symbolic, group.Size);
        MemoryCheck.Require(map, group, memoryLimit, other);
        (Loads, lengths) = (map.Loads, (symbolic.Form.Order, symbolic.Form.Product.Columns));
        coordinator = new Coordinator(group, map.ActiveRanks, CommandKind.LoadFactor, threadsPerWorker);
        var homes = new VectorHomes(OnRankZero(lengths.Nodes), OnRankZero(lengths.Weights));
        var (part, routes) = PartBuilder.Send(map, homes, team, coordinator.StreamTo);
        own = RankFactor.Create(part, routes, coordinator.Ranks, team);
        coordinator.End();
    }

    /// <summary>What the other ranks must offer for a matrix to be ordered and factored.</summary>
    public static RankServices Services =>
        new(_ => new JobServer(), (stream, ranks, team) => new FactorComputation(stream, ranks, team));

    /// <inheritdoc cref="RankMap.Loads"/>
    public IReadOnlyList<(long FactorBytes, double Flops)> Loads { get; }

    /// <inheritdoc cref="RankFactor.Factor"/>
    public int Factor(
        ReadOnlySpan<double> diagonal, ReadOnlySpan<double> weights, PivotRule rule, CancellationToken token)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        token.ThrowIfCancellationRequested();
        fixed (double* diagonalStart = diagonal[..lengths.Nodes], weightsStart = weights[..lengths.Weights])
        {
            coordinator.Ranks.Token = token;
            coordinator.Begin(FactorComputation.Factor);
            int repaired = own.Factor(new(diagonalStart), new(weightsStart), coordinator.Ranks.Broadcast(rule));
            coordinator.End();
            return repaired;
        }
    }

    /// <summary>Replaces b by the solution of K·x = b.</summary>
    public void Solve(Span<double> vector)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        fixed (double* start = vector[..lengths.Nodes])
        {
            coordinator.Begin(FactorComputation.Solve);
            own.Solve(new(start), new(start));
            coordinator.End();
        }
    }

    public void Dispose()
    {
        disposed = true;
        coordinator.Dispose();
        own.Dispose();
    }

    private static Location[] OnRankZero(int length) =>
        [.. Enumerable.Range(0, length).Select(k => new Location(0, k))];
}
