using ParallelLp.Core.Threading;
using ParallelLp.Ordering;
using ParallelLp.Ordering.Requests;
using ParallelLp.ParallelCholesky;
using ParallelLp.Ranks.Groups;
using ParallelLp.Ranks.Messaging;
using ParallelLp.Tests.Messaging;

namespace ParallelLp.Tests;

public class ProcessGroupTests
{
    private static readonly TestSystem Matrix = TestSystem.Random(seed: 1, order: 200);

    [Fact]
    public void Workers_that_hold_a_factor_end_with_the_code_of_rank_0() => MemoryTransport.Run(3, transport =>
    {
        using var group = new ProcessGroup(transport);
        if (group.Rank > 0)
        {
            Assert.Equal(130, group.Serve(DistributedCholesky.Services));
            return;
        }
        using var cholesky = Load(group);
        Matrix.Factor(cholesky);
        group.Stop(130);
        Assert.Equal(FaultKind.Mpi, Assert.Throws<SolverException>(() => Matrix.Solve(cholesky)).Kind);
    });

    [Fact]
    public void Idle_ranks_order_as_rank_0_would_and_can_be_called_off_at_any_moment() => TestSystem.OnRanks(3, group =>
    {
        var graph = TestSystem.Cube(22).Graph();
        var alone = new OrderingRequest { Method = OrderingMethod.NestedDissection };
        var helped = alone with { Idle = group.Idle };
        Assert.Equal(Orderer.Order(graph, alone).Best!.Order, Orderer.Order(graph, helped).Best!.Order);
        foreach (int delay in new[] { 5, 20, 40 })
        {
            using var cancellation = new CancellationTokenSource(delay);
            Assert.Throws<OperationCanceledException>(void () =>
            {
                while (true)
                    Orderer.Order(graph, helped with { Token = cancellation.Token });
            });
        }
        using var cholesky = Load(group);
        Assert.Equal(0, Matrix.Factor(cholesky));
    });

    [Theory]
    [InlineData(3)]
    [InlineData(55)]
    [InlineData(90)]
    public void A_worker_out_of_memory_ends_the_job(int receivesBefore) => MemoryTransport.Run(4, transport =>
    {
        using var group = new ProcessGroup(
            transport.Rank == 2 ? new FailingTransport(transport, receivesBefore) : transport);
        if (group.Rank > 0)
        {
            Assert.NotEqual(0, group.Serve(DistributedCholesky.Services));
            return;
        }
        var fault = Assert.Throws<SolverException>(void () =>
        {
            using var cholesky = Load(group);
            while (true)
            {
                Matrix.Factor(cholesky);
                Matrix.Solve(cholesky);
            }
        });
        Assert.Equal((FaultKind.Memory, "rank 2: out of memory"), (fault.Kind, fault.Message));
        group.Stop((int)fault.Kind);
    });

    [Fact]
    public void Usage_has_an_entry_for_every_rank() => TestSystem.OnRanks(3, group =>
    {
        using var cholesky = Load(group);
        Matrix.Factor(cholesky);
        Assert.Equal(3, group.Usage().Count(rank => rank is { PeakBytes: > 0, SentBytes: > 0 }));
    });

    private static DistributedCholesky Load(ProcessGroup group) =>
        new(Matrix.Analyse(FineGrain.Value), group, ThreadTeam.Serial, 1, null);

    private sealed unsafe class FailingTransport(ITransport inner, int receivesBefore) : ITransport
    {
        public int Rank => inner.Rank;

        public int Size => inner.Size;

        public int RanksOnHost => inner.RanksOnHost;

        public int Cores => inner.Cores;

        public string Description => inner.Description;

        public Transfer Send(int to, int tag, void* data, long bytes) => inner.Send(to, tag, data, bytes);

        public Transfer Receive(int from, int tag, void* data, long bytes) =>
            receivesBefore-- == 0 ? throw new InsufficientMemoryException() : inner.Receive(from, tag, data, bytes);

        public bool IsDone(Transfer transfer) => inner.IsDone(transfer);

        public bool Probe(int from, int tag, out int sender, out long bytes) =>
            inner.Probe(from, tag, out sender, out bytes);

        public void Abort(int exitCode) => inner.Abort(exitCode);

        public void Dispose() => inner.Dispose();
    }
}
