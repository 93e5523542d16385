using ParallelLp.Core.Scaling;
using ParallelLp.Domains.Scaling;
using ParallelLp.Domains.Solving;
using ParallelLp.Ranks.Groups;
using ParallelLp.Tests.Cutting;

namespace ParallelLp.Tests.Scaling;

public class SplitScalesTests
{
    /// <summary>The sums differ in their last bits, which rounding to powers of two hides in these programs.</summary>
    [Theory]
    [InlineData("bordered", 1, true)]
    [InlineData("tree", 2, false)]
    [InlineData("chain", 3, true)]
    public void Domains_get_the_scales_of_the_whole_program(string shape, int ranks, bool hasSides)
    {
        var whole = Cuts.Shape(shape);
        if (!hasSides)
            whole = whole with { RowLower = new double[whole.Rows], RowUpper = new double[whole.Rows] };
        var expected = Scales.Of(whole);

        void AssertScales(IEnumerable<int> rows, IEnumerable<int> columns, Scales actual)
        {
            Assert.Equal(rows.Select(row => expected.Row[row]), actual.Row);
            Assert.Equal(columns.Select(column => expected.Column[column]), actual.Column);
            Assert.Equal(expected.Objective, actual.Objective);
        }

        OnRanks.Each(
            ranks,
            rank =>
            {
                var split = Cuts.Split(rank, whole);
                var (scales, links) = (SplitScales.Of(rank, split), split.LinkOrigins);
                AssertScales(links.Rows, links.Columns, scales.Links);
                foreach (var (domain, own) in split.Own.Zip(scales.Own))
                {
                    AssertScales(
                        domain.Origins.Rows.Concat(domain.LinkRows.Select(link => links.Rows[link])),
                        domain.Origins.Columns.Concat(domain.LinkColumns.Select(link => links.Columns[link])),
                        own);
                }
                return 0;
            },
            threads: 2);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Rank_0_gets_them_in_the_order_of_the_gathered_program(bool isReduced) => OnRanks.Led(3, group =>
    {
        var original = Cuts.Shape("bordered");
        using var crew = new Crew(group, threads: 1);
        var cut = CutModel.TryCut(crew, original, domains: 8, CancellationToken.None)!;
        Assert.True(cut.TryPresolve(CancellationToken.None));

        var (actual, expected) = (cut.Scale(isReduced), Scales.Of(isReduced ? cut.WholeReduced : original));

        Assert.Equal(expected.Row, actual.Row);
        Assert.Equal(expected.Column, actual.Column);
        Assert.Equal(expected.Objective, actual.Objective);
        return 0;
    });
}
