using System.Globalization;
using System.Text.RegularExpressions;
using ParallelLp.Core.Threading;
using ParallelLp.ParallelCholesky;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Forecasts;
using ParallelLp.ParallelCholesky.Mapping;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Tests.Forecasts;

public partial class PredictorTests
{
    private static readonly TestSystem Cube = TestSystem.Cube(32);
    private static readonly SymbolicFactor Symbolic = Cube.Analyse(method: OrderingMethod.NestedDissection);

    [Theory]
    [InlineData(2, 0.95)]
    [InlineData(4, 0.85)]
    [InlineData(7, 0.85)]
    [InlineData(16, 0.7)]
    public void The_shares_of_a_large_factor_are_even_and_add_up(int ranks, double balance)
    {
        var prediction = Predictor.Predict(Symbolic, ranks, new MachineRates());
        Assert.InRange(prediction.Balance, balance, 1);
        Assert.InRange(prediction.Memory.Sum(rank => rank.FactorBytes) / 8.0 / Symbolic.StoredEntries, 1, 1.25);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void Relief_takes_entries_from_rank_0_and_leaves_the_flops_even(int ranks)
    {
        var even = new StageMapper(Symbolic, ranks, relief: 0).Shares;

        var relieved = new StageMapper(Symbolic, ranks, relief: 0.15 * even[0].Entries).Shares;

        Assert.InRange(relieved[0].Entries / even[0].Entries, 0.85, 0.98);
        Assert.InRange(relieved.Sum(share => share.Entries) / even.Sum(share => share.Entries), 0.99, 1.01);
        Assert.InRange(relieved.Average(share => share.Flops) / relieved.Max(share => share.Flops), 0.9, 1);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void Predicts_the_bytes_that_are_stored_and_sent(int ranks) => TestSystem.OnRanks(ranks, group =>
    {
        var prediction = Predictor.Predict(Symbolic, ranks, new MachineRates());
        using var cholesky = new DistributedCholesky(Symbolic, group, ThreadTeam.Serial, 1, null);
        Assert.Equal(
            prediction.Memory.Select(rank => rank.FactorBytes), cholesky.Loads.Select(load => load.FactorBytes));
        Assert.InRange(SentBy(() => Cube.Factor(cholesky)) / prediction.FactorSentBytes, 0.95, 1.05);

        // A prediction is for vectors that are spread. These go out from rank 0 and come back.
        double vector = 2.0 * sizeof(double) * Symbolic.Order * (ranks - 1) / ranks;
        Assert.InRange((SentBy(() => Cube.Solve(cholesky)) - vector) / prediction.SolveSentBytes, 0.7, 1.4);

        double SentBy(Action action)
        {
            long before = group.Usage().Sum(rank => rank.SentBytes);
            action();
            return group.Usage().Sum(rank => rank.SentBytes) - before;
        }
    });

    [Fact]
    public void A_slower_network_costs_time_only_on_several_ranks()
    {
        var (fast, slow) = (new MachineRates(), new MachineRates { Latency = 1e-3, NetworkBandwidth = 1e8 });
        Assert.Equal(Seconds(1, fast), Seconds(1, slow));
        Assert.True(Seconds(1024, fast) < Seconds(1024, slow));

        static double Seconds(int ranks, MachineRates rates) => Predictor.Predict(Symbolic, ranks, rates).FactorSeconds;
    }

    [Fact]
    public void A_slower_rank_takes_longer_over_its_subtrees_too()
    {
        var (small, rates) = (TestSystem.Cube(5).Analyse(), new MachineRates());
        double seconds = Predictor.Predict(small, 1, rates).FactorSeconds;
        var slower = Predictor.Predict(small, 1, rates with { FlopRate = rates.FlopRate / 2 });
        Assert.Equal(2, slower.FactorSeconds / seconds, precision: 6);
    }

    [Fact]
    public void A_tiny_factor_stays_on_rank_0() =>
        Assert.Equal(1, new RankMap(TestSystem.Cube(4).Analyse(), 8).ActiveRanks);

    [Fact]
    public void A_factor_that_does_not_fit_is_refused_with_a_number_of_ranks_that_does()
    {
        long limit = Predictor.Predict(Symbolic, 4, new MachineRates()).PeakBytes();
        var fault = Assert.Throws<SolverException>(
            () => new DistributedCholesky(Symbolic, ProcessGroup.Alone(), ThreadTeam.Serial, 1, limit));
        Assert.Equal(FaultKind.Memory, fault.Kind);
        int ranks = int.Parse(RanksThatFit().Match(fault.Message).Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.InRange(ranks, 2, 4);
        TestSystem.OnRanks(
            ranks, group => new DistributedCholesky(Symbolic, group, ThreadTeam.Serial, 1, limit).Dispose());
    }

    [Fact]
    public void The_picture_is_a_lower_triangle_in_which_every_rank_appears()
    {
        var picture = FactorPicture.Draw(Symbolic, ranks: 4, pixels: 200);
        Assert.Equal([-1, 0, 1, 2, 3], picture.Owner.Distinct().Order());
        for (int row = 0; row < picture.Size; row++)
        {
            Assert.NotEqual(-1, picture.Owner[row * picture.Size + row]);
            Assert.False(picture.Owner.AsSpan(row * picture.Size, picture.Size)[(row + 1)..].ContainsAnyExcept(-1));
        }
    }

    [Fact]
    public void An_empty_factor_costs_nothing()
    {
        var empty = TestSystem.Cube(0).Analyse();
        Assert.Equal(0, Predictor.Predict(empty, 3, new MachineRates()).FactorSeconds);
        Assert.Empty(FactorPicture.Draw(empty, 3, 100).Owner);
    }

    [GeneratedRegex(@"(\d+) ranks")]
    private static partial Regex RanksThatFit();
}
