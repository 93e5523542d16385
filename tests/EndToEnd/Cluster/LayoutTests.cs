using System.Text.RegularExpressions;

namespace ParallelLp.Tests.EndToEnd.Cluster;

public class LayoutTests
{
    [Theory]
    [InlineData("qap", 10)]
    [InlineData("grid", 16)]
    [InlineData("multicommodity", 200)]
    [InlineData("staircase", 1000)]
    public void Every_layout_and_both_families_give_the_same_bits(string family, int size)
    {
        using var folder = SolveFolder.Of(family, size);
        string expected = folder.AnswerOf(folder.Solve("--threads", "1"));
        Assert.Equal("optimal", folder.Status);

        (Launch, int, int)[] layouts =
            [(Launch.Alone, 1, 3), (Launch.Mpich, 2, 2), (Launch.Mpich, 5, 1), (Launch.OpenMpi, 3, 1)];
        foreach (var (launch, ranks, threads) in layouts)
        {
            Assert.Equal(expected, folder.AnswerOf(folder.Solve("--threads", $"{threads}").Under(launch, ranks)));
            double[] flops = folder.PerRank("flops");
            Assert.Equal(ranks, flops.Length);
            Assert.True(ranks == 1 || flops[1..].Sum() > 0, "the factor is too small to be shared");
        }
    }

    [Fact]
    public void Ranks_may_outnumber_the_rows()
    {
        using var folder = SolveFolder.Quick();
        folder.Files.Write(SolveFolder.Model, Workshop.Mps);

        string expected = folder.AnswerOf(folder.Solve("--presolve", "off"));

        Assert.Equal(expected, folder.AnswerOf(folder.Solve("--presolve", "off").UnderMpich(7)));
        Assert.Equal(Workshop.Optimum, folder.Result.GetProperty("objective").GetDouble(), 1e-6);
    }

    [NamespaceFact]
    public void Two_hosts_give_the_same_bits_over_tcp()
    {
        using var folder = SolveFolder.Quick();
        string expected = folder.AnswerOf(folder.Solve());

        var outcome = folder.Solve().Under(Repository.PathOf("cluster/two-hosts"), "1").Succeed();

        Assert.Equal(expected, SolveFolder.AnswerIn(folder.Result));
        long crossed = long.Parse(Regex.Match(outcome.Error, @"(\d+) bytes crossed").Groups[1].Value, provider: null);
        Assert.InRange(folder.PerRank("sent_bytes").Sum(), 100_000, crossed);
    }
}
