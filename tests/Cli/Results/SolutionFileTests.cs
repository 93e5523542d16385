using System.Globalization;

namespace ParallelLp.Tests.Cli.Results;

public sealed class SolutionFileTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Fact]
    public void The_table_is_aligned_and_holds_the_solution()
    {
        string[] lines = box.SolveInto(Samples.Bakery, "--solution", "s.txt").TrimEnd().Split('\n');

        Assert.Equal("Status: optimal", lines[1]);
        Assert.Single(lines[3..].Where(line => line.Length > 0).Select(line => line.Length).Distinct());
        string[] oven = lines[^1].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(["oven", "-inf", "18"], [oven[0], oven[3], oven[4]]);
        Assert.Equal(-1, double.Parse(oven[2], CultureInfo.InvariantCulture), 1e-6);
    }

    [Fact]
    public void The_table_of_an_infeasible_model_shows_its_ray() =>
        Assert.Matches(
            @"Row +Lower +Upper +Ray\ndemand +5 +inf +\d", box.SolveInto(Samples.Infeasible, "--solution", "s"));

    [Fact]
    public void The_csv_has_the_numbers_of_the_json_to_the_last_bit()
    {
        var result = box.Solve(Samples.Bakery, "--presolve", "off", "--solution", box["s.CSV"]);

        string[][] lines = [.. File.ReadLines(box["s.CSV"]).Select(line => line.Split(','))];
        Assert.All(lines, cells => Assert.Equal(8, cells.Length));
        string[] cake = lines.Single(cells => cells is ["column", "cake", ..]);
        Assert.Equal((double)result["columns"]!["value"]![1]!, double.Parse(cake[2], CultureInfo.InvariantCulture));
        Assert.Equal(["0", "", "", "basic"], cake[4..]);
    }
}
