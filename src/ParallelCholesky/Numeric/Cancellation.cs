using System.Runtime.CompilerServices;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Messaging;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.ParallelCholesky.Numeric;

/// <summary>
/// Stops a factorisation on all ranks without waiting for its end. Rank 0 sends each of the others a command as soon as
/// its token is cancelled. They look for one between their tasks, and take it once all have given up.
/// </summary>
internal sealed unsafe class Cancellation(Communicator ranks)
{
    private readonly Command[] cancel = GC.AllocateArray<Command>(1, pinned: true);
    private readonly List<Transfer> sends = [];

    public bool IsRequested()
    {
        if (ranks.Rank > 0)
            return ranks.Link!.HasMessage(0, Tags.Command);
        if (!ranks.Token.IsCancellationRequested)
            return false;
        cancel[0] = new Command(CommandKind.Cancel);
        void* command = Unsafe.AsPointer(ref cancel[0]);
        for (int rank = sends.Count + 1; rank < ranks.Size; rank++)
            sends.Add(ranks.Link!.StartSend(rank, Tags.Command, command, sizeof(Command), Operation.Control, []));
        return true;
    }

    /// <summary>All ranks call it after their tasks. It returns the sum of their counts.</summary>
    /// <exception cref="OperationCanceledException">On all ranks or on none.</exception>
    public int Conclude(int count)
    {
        Span<double> sums = [count, ranks.Rank == 0 && IsRequested() ? 1 : 0];
        ranks.SumExactly(sums);
        if (sums[1] == 0)
            return (int)sums[0];

        if (ranks.Rank > 0)
            ranks.Link!.Receive<Command>(0, Tags.Command);
        foreach (var send in sends)
            ranks.Link!.AddPending(send);
        ranks.Link?.WaitAll();
        sends.Clear();
        throw ranks.Cancellation();
    }
}
