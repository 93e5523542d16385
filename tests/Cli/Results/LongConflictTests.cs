using ParallelLp.Reporting.Text;

namespace ParallelLp.Tests.Cli.Results;

public sealed class LongConflictTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("flow(b3,12)", "flow(*)")]
    [InlineData("stock[oak][7]", "stock[*]")]
    [InlineData("c1207", "c*")]
    [InlineData("cap_3_17_max", "cap_*_max")]
    [InlineData("budget", "budget")]
    public void A_family_is_the_name_less_its_index(string name, string family) =>
        Assert.Equal(family, NameFamilies.Of(name));

    [Fact]
    public void A_long_conflict_is_summed_up_with_its_heaviest_rows_first()
    {
        var plants = Enumerable.Range(1, 300).ToList();
        string model = box.Write("short.lp", $"""
            Minimize
             cost: make_1
            Subject To
            {string.Join('\n', plants.Select(k => $" most({k}): make_{k} <= {(k == 250 ? 100 : 1)}"))}
             demand: {string.Join(" + ", plants.Select(k => $"make_{k}"))} >= 1197
            End
            """);
        string report = model + ".html";

        string log = Sandbox.Plp([model, "--report", report]).Expect(0).Output;

        Assert.Matches(@"demand: 1 row, 75% of the weight\s+most\(\*\): 300 rows, 25% of the weight", log);
        Assert.Matches(@"demand: make_1 .*\s+most\(250\): make_250 <= 100\s+most\(1\):", log);
        Assert.Contains("--conflict-out", log);
        Assert.Matches(@"most\(\*\): 300 rows(?s:.*)--conflict-out(?s:.*)and 101 more rows", File.ReadAllText(report));
    }
}
