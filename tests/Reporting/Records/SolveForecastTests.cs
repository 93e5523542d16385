using ParallelLp.Core.Models;
using ParallelLp.ParallelCholesky.Forecasts;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Results;

namespace ParallelLp.Tests.Reporting.Records;

public class SolveForecastTests
{
    private static readonly ModelHeader Header = new("", ObjectiveSense.Minimize, 1_000_000, 2_000_000, 10_000_000);

    private static readonly Analysis Timed = new() { PresolveSeconds = 10, AnalyseSeconds = 10 };

    [Theory]
    [InlineData(1000, 4)]
    [InlineData(500, 16)]
    [InlineData(60, 64)]
    [InlineData(10, null)]
    public void The_fastest_count_that_fits_and_uses_its_ranks_well_is_recommended(long memory, int? ranks) =>
        Assert.Equal(ranks, OutlookOf(memory).Recommended);

    [Fact]
    public void More_ranks_are_not_recommended_where_the_serial_setup_dominates() =>
        Assert.Equal(1, OutlookOf(1000, setup: 1000).Recommended);

    [Fact]
    public void The_advice_says_when_only_crossover_does_not_fit() =>
        Assert.EndsWith("With --crossover off, 16 ranks would.", OutlookOf(500, crossover: 600).Advice());

    [Fact]
    public void Without_a_cut_only_reading_and_writing_divide()
    {
        var here = new Rehearsal(Header, new(12, IsOnRanks: true, StreamSeconds: 2), Timed, Cores: 1);

        var (one, many) = (Times(here, 1), Times(here, 16));

        Assert.Equal(12, one["read"], 1e-9);
        Assert.Equal(2 + 1, many["read"], 1e-9);
        Assert.Equal(one["write"] / 10, many["write"], 1e-9);
        Assert.All(["presolve", "analyse", "check"], phase => Assert.Equal(one[phase], many[phase]));
    }

    [Fact]
    public void Presolve_divides_among_as_many_cores_as_there_are_domains_wherever_it_was_timed()
    {
        var here = new Rehearsal(Header, new(12), Timed with { Domains = 16 }, Cores: 16);

        Assert.Equal(100, Times(here, 1)["presolve"], 1e-9);
        Assert.Equal(10, Times(here, 64)["presolve"], 1e-9);
        Assert.Equal(12, Times(here, 64)["read"], 1e-9);
    }

    [Fact]
    public void The_memory_of_the_setup_shrinks_only_by_domains()
    {
        double Gain(int domains)
        {
            var here = new Rehearsal(Header, new(1, IsOnRanks: true), Timed with { Domains = domains }, Cores: 1);
            return (double)Forecast(here, 1).SetupBytes / Forecast(here, 16).SetupBytes;
        }

        Assert.InRange(Gain(domains: 64), 8, 16);
        Assert.InRange(Gain(domains: 0), 1, 3);
    }

    private static SolveForecast Forecast(Rehearsal here, int ranks) => SolveForecast.Of(here, ranks, 1, new());

    private static Dictionary<string, double> Times(Rehearsal here, int ranks) =>
        Forecast(here, ranks).Phases.ToDictionary();

    private static Outlook OutlookOf(long memory, double setup = 0, long crossover = 0)
    {
        SolveForecast Row(int ranks, long peak, double seconds) => new(
            new(ranks, new Prediction([], ranks, 0, 0, 0, 0, 1), peak, 0, 0, seconds),
            [("read", setup), ("iterate", 41 * seconds)], SetupBytes: 0, peak, crossover);
        return new(
            new Machine([1, 4, 16, 64], 1, new(), memory),
            [Row(1, 900, 16), Row(4, 300, 5), Row(16, 100, 2.2), Row(64, 50, 2)]);
    }
}
