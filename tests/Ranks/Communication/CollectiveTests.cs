using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Tracing;
using ParallelLp.Tests.Messaging;

namespace ParallelLp.Tests.Communication;

public unsafe class CollectiveTests
{
    private static readonly double[] Terms =
        [.. Enumerable.Range(0, 77).Select(k => Math.ScaleB(new Random(k).NextDouble() - 0.5, k % 40))];

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(18)]
    public void A_reduction_has_the_same_bits_wherever_its_leaves_are(int ranks)
    {
        double alone = Reduce(Communicator.Alone(), _ => 0);
        Assert.Equal(Terms.Sum(), alone, 1e-2);
        OnRanks(ranks, all =>
        {
            Assert.Equal(alone, Reduce(all, leaf => leaf * ranks / Terms.Length));
            Assert.Equal(alone, Reduce(all, leaf => leaf * leaf % ranks));
        });
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    public void So_has_a_sparse_sum_and_a_run_of_terms_is_added_before_it_is_sent(int ranks)
    {
        var (alone, spread) = (Plan(1), Plan(ranks));
        double expected = Sum(Communicator.Alone(), alone[0]);
        Assert.Equal(Terms.Sum(), expected, 1e-2);
        Assert.InRange(spread[0].Arrivals, 1, Terms.Length / 2);
        OnRanks(ranks, all => Assert.Equal(all.Rank == 0 ? expected : 0, Sum(all, spread[all.Rank])));
    }

    private static void OnRanks(int ranks, Action<Communicator> body) =>
        MemoryTransport.Run(ranks, transport => body(new Communicator(new Link(transport), transport.Rank, ranks)));

    private static double Reduce(Communicator ranks, Func<int, int> owner)
    {
        int[] leaves = [.. Enumerable.Range(0, Terms.Length).Where(leaf => owner(leaf) == ranks.Rank)];
        var reduction = new TreeReduction(ranks, leaves);
        for (int k = 0; k < leaves.Length; k++)
            reduction.Leaves<Total>()[k] = new Total(Terms[leaves[k]]);
        return reduction.Reduce<Total>().Value;
    }

    private static SparseSums[] Plan(int ranks)
    {
        var planner = new SparseSums.Planner(ranks);
        planner.Add(0, [.. Terms.Select((_, k) => new SparseSums.Term(3 * k, new(k * ranks / Terms.Length, k)))]);
        return planner.Finish();
    }

    private static double Sum(Communicator ranks, SparseSums sums)
    {
        fixed (double* terms = Terms.ToArray(), arrivals = new double[sums.Arrivals])
        {
            var work = new SplitVector(terms, arrivals);
            sums.Run(ranks, work, Operation.PartialSums);
            return sums.Results is [int place] ? work[place] : 0;
        }
    }

    private readonly record struct Total(double Value) : ITally<Total>
    {
        public Total Then(in Total next) => new(Value + next.Value);
    }
}
