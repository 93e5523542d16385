using ParallelLp.Core.Threading;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Ranks.Groups;

/// <summary>One rank's part of a distributed computation, kept on the rank between rank 0's requests.</summary>
internal interface IComputation : IDisposable
{
    /// <summary>All ranks of the computation carry out each request together.</summary>
    void Execute(int request);
}

/// <summary>Builds a rank's part of a computation from the data that rank 0 sends.</summary>
internal delegate IComputation ComputationLoader(PeerStream stream, Communicator ranks, ThreadTeam team);
