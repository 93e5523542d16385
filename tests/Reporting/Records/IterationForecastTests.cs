using ParallelLp.ParallelCholesky.Forecasts;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Tests.Reporting.Records;

public class IterationForecastTests
{
    private static readonly IterationForecast[] Forecasts =
        [Forecast(1, 900, 16), Forecast(4, 300, 5), Forecast(16, 100, 2.2), Forecast(64, 50, 2)];

    [Theory]
    [InlineData(1000, 4)]
    [InlineData(500, 16)]
    [InlineData(60, 64)]
    [InlineData(10, null)]
    public void The_fastest_count_that_fits_and_uses_its_ranks_well_is_recommended(long memory, int? ranks) =>
        Assert.Equal(ranks, IterationForecast.Recommend(Forecasts, memory, setupSeconds: 0));

    [Fact]
    public void More_ranks_are_not_recommended_where_the_serial_setup_dominates() =>
        Assert.Equal(1, IterationForecast.Recommend(Forecasts, 1000, setupSeconds: 1000));

    private static IterationForecast Forecast(int ranks, long peak, double seconds) =>
        new(ranks, new Prediction([], ranks, 0, 0, 0, 0, 1), peak, 0, 0, seconds);
}
