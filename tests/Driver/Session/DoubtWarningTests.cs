using System.Text;
using ParallelLp.Core.Formats;

namespace ParallelLp.Tests.Session;

/// <summary>No doubt is dropped in silence, and none is raised about a sound model.</summary>
public class DoubtWarningTests
{
    private const int Layers = 45;

    [Theory]
    [InlineData("x45 + 1000000000")]
    [InlineData("x45 + 1000000000000 paid")]
    [InlineData("0 x45")]
    public void The_exact_point_is_given_however_little_of_the_objective_it_makes(string objective)
    {
        var result = Solver.Solve(Chain(objective), Solves.Serial);

        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.InRange(result.Values.Span[0], 1 - 1e-9, double.PositiveInfinity);
    }

    [Fact]
    public void No_limit_of_pivots_gives_a_wrong_optimum_without_a_warning()
    {
        var model = Chain("x45");
        for (int limit = 0; limit <= Solver.Solve(model, Solves.Serial).Pivots; limit++)
        {
            var result = Solver.Solve(model, Solves.Serial with { PivotLimit = limit });
            bool isSilent = result is { Status: SolveStatus.Optimal, Warnings.Count: 0 };
            Assert.False(isSilent && Math.Abs(result.Objective!.Value - 1) > 1e-6, $"limit {limit}");
        }
    }

    [Fact]
    public void A_goal_that_is_met_to_the_cent_gets_no_warning()
    {
        var model = Read("min 1000 short\nst a + b + short >= 12345.67\nbounds a <= 10000\n b <= 2345.67\nend\n");
        Assert.Empty(Solver.Solve(model, Solves.Serial).Warnings);
    }

    [Fact]
    public void An_exact_optimum_beyond_the_range_of_doubles_gets_a_warning()
    {
        string rows = string.Concat(Enumerable.Range(0, 40).Select(k => $" x{k + 1} - 1e10 x{k} >= 0\n"));
        var result = Solver.Solve(Read($"min x40\nst x0 >= 1\n{rows}end\n"), Solves.Serial with { Exact = true });

        Assert.NotNull(result.Certificate);
        Assert.Contains("loses the proof", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_column_with_a_helpers_name_and_a_long_entry_keeps_its_digits()
    {
        var model =
            Read("min x\nst x - 1.00000000000000000001 plp~row1 = 0\n x <= 1\nbounds 1 <= plp~row1 <= 2\nend\n");
        Assert.Equal(SolveStatus.Infeasible, Solver.Solve(model, Solves.Serial with { Exact = true }).Status);
    }

    /// <summary>
    /// The first column is at least 2⁻⁴⁵, far below the tolerance, and each layer doubles the one before.
    /// </summary>
    private static Model Chain(string objective)
    {
        string halves = string.Concat(Enumerable.Range(0, Layers).Select(k => $" 2 h{k + 1} - h{k} >= 0\n"));
        string doubles = string.Concat(Enumerable.Range(0, Layers).Select(k => $" x{k + 1} - 2 x{k} >= 0\n"));
        return Read($"min {objective}\nst h0 >= 1\n paid >= 1\n{halves} x0 - h{Layers} >= 0\n{doubles}end\n");
    }

    private static Model Read(string text) => ModelReader.Read(
        new MemoryStream(Encoding.UTF8.GetBytes(text)), "model.lp", new ReadOptions { KeepLongDecimals = true });
}
