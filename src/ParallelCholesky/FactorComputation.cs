using ParallelLp.Core.Threading;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.ParallelCholesky.Numeric;
using ParallelLp.ParallelCholesky.Parts;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.ParallelCholesky;

/// <summary>Another rank's part of a <see cref="DistributedCholesky"/>. It holds no entry of any vector.</summary>
internal sealed class FactorComputation(PeerStream stream, Communicator ranks, ThreadTeam team) : IComputation
{
    public const int Factor = 0, Solve = 1;

    private readonly RankFactor factor =
        RankFactor.Create(RankPart.Take(stream), VectorRoutes.Take(stream), ranks, team);

    public void Execute(int request)
    {
        if (request == Factor)
            factor.Factor(default, default, ranks.Broadcast(default(PivotRule)));
        else
            factor.Solve(default, default);
    }

    public void Dispose() => factor.Dispose();
}
