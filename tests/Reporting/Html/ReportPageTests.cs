using CsCheck;
using ParallelLp.Core.Generators;
using ParallelLp.Reporting.Html;
using ParallelLp.Reporting.Html.Charts;
using ParallelLp.Reporting.Html.Pictures;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Results;

namespace ParallelLp.Tests.Reporting.Html;

public sealed class ReportPageTests
{
    [Fact]
    public void The_page_stays_small_however_long_and_wide_the_solve_was()
    {
        var model = ProblemGenerator.Create("grid", 2, seed: 1);
        var ranks = Enumerable.Range(0, 100_000).Select(rank => new RankLoad(rank, rank, rank, rank)).ToArray();
        var solve = new SolveRecord(model, ReportedStatus.Unknown)
        {
            Explanation = new string('<', 1 << 21),
            Tolerance = 1e-8,
            Statistics = new() { Ranks = ranks },
        };
        var history = new SolveHistory();
        for (int k = 0; k < 100_000; k++)
        {
            history.Iterated(new() { Iteration = k, PrimalObjective = 1e303 * k, Errors = new(k, double.NaN, 0) });
            history.Noted("Again.");
        }
        using var page = new StringWriter();

        ReportPage.Write(page, "long", solve, history, findings: []);

        Assert.InRange(page.ToString().Length + 3 * Noise().ToDataUri().Length, 0, 1_000_000);
        Assert.DoesNotContain("NaN", page.ToString());
    }

    [Fact]
    public void An_axis_covers_its_values_with_a_few_distinct_ticks() => Gen.Double[-1e12, 1e12].Array[1, 3].Holds(
        2000,
        values =>
        {
            var axis = Axis.Linear(values);

            Assert.All(values, value => Assert.InRange(axis.Share(value), -1e-9, 1 + 1e-9));
            Assert.InRange(axis.Ticks.Count(), 2, 8);
            Assert.Distinct(axis.Ticks.Select(tick => tick.Label));
        });

    [Theory]
    [InlineData("optimal", "min", false, "optimal good 3")]
    [InlineData("optimal", "min", true, "relaxation: optimal open 3")]
    [InlineData("time_limit", "max", false, "time limit open 3")]
    [InlineData("unbounded", "min", false, "unbounded bad −∞")]
    public void A_headline_claims_no_more_than_was_proved(string status, string sense, bool isRelaxed, string shown)
    {
        var headline = new Headline(status, sense, Value: 3, isRelaxed);

        Assert.Equal(shown, $"{headline.Status} {headline.Tone} {headline.Objective}");
    }

    /// <summary>The largest picture, with as little pattern as a picture can have.</summary>
    private static Raster Noise()
    {
        const int Side = Raster.LongestSide;
        var (random, raster) = (new Random(1), new Raster(Side, Side));
        for (int k = 0; k < 8 * Side * Side; k++)
            raster.Add(random.Next(Side), random.Next(Side), random.Next(64));
        return raster;
    }
}
