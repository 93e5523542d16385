using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using static ParallelLp.Tests.Support.DenseLp;

namespace ParallelLp.Tests.Verification;

public class PriceRepairTests
{
    private const double WrongSign = 1e-4;

    [Fact]
    public void The_rounding_of_a_large_column_is_handed_back_to_it()
    {
        var (before, after) = Errors(large: 1e10);
        Assert.InRange(before, 0.9 * WrongSign, WrongSign);
        Assert.InRange(after, 0, 1e-13);
    }

    [Fact]
    public void An_error_that_is_more_than_rounding_there_stays_in_sight()
    {
        var (before, after) = Errors(large: 1e5);
        Assert.Equal(before, after);
    }

    /// <summary>The first row joins a column of no cost to a free one whose terms are large.</summary>
    private static (double Before, double After) Errors(double large)
    {
        var program = Of([0, large], [[1, 1], [0, 1]], [2, 1], [2, 1], [0, -Inf]);
        var start = MeasuredPoint.Of(program, new Point([1, 1], [WrongSign, large - WrongSign]));
        return (start.Errors.Dual, Optimality.Measure(program, PriceRepair.Of(program, start, 1e-8)).Dual);
    }
}
