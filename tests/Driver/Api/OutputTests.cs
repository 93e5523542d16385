using System.Globalization;
using System.Text.Json.Nodes;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Api;

/// <summary>
/// The log, the JSON and the report from the library, in a culture whose numbers have a decimal comma.
/// </summary>
public sealed class OutputTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();
    private readonly Model model = PlantedLp.AsModel(PlantedLp.Optimal(3, 60, 90).Program);
    private readonly CultureInfo before = CultureInfo.CurrentCulture;
    private readonly CultureInfo comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();

    public OutputTests()
    {
        comma.NumberFormat.NumberDecimalSeparator = "‚";
        CultureInfo.CurrentCulture = comma;
    }

    public void Dispose()
    {
        CultureInfo.CurrentCulture = before;
        folder.Delete(recursive: true);
    }

    [Fact]
    public void Each_status_is_reported_as_itself() =>
        Assert.All(Enum.GetValues<SolveStatus>(), status => Assert.Equal($"{status}", $"{status.AsReported()}"));

    [Fact]
    public void The_log_is_that_of_the_command()
    {
        using var log = new StringWriter();

        Solver.Solve(model, Solves.Serial with { Log = log }, _ => Assert.Same(comma, CultureInfo.CurrentCulture));

        Assert.Matches(
            @"(?s)^ParallelLp .*\nModel +planted: .*\nIter .*\nStatus: optimal\nObjective: \S+\n$", $"{log}");
        Assert.DoesNotContain('‚', $"{log}");
    }

    [Fact]
    public void The_JSON_holds_the_result_and_starts_another_solve()
    {
        string path = Path.Combine(folder.FullName, "result.json");
        var result = Solver.Solve(model, Solves.Serial);

        result.WriteJson(path);

        var json = JsonNode.Parse(File.ReadAllText(path))!;
        Assert.Equal(result.Objective, (double)json["objective"]!);
        Assert.Equal(result.Values.ToArray(), json["columns"]!["value"]!.AsArray().GetValues<double>());
        var again = Solver.Solve(model, Solves.Serial with { Start = WarmStart.Read(path) });
        Assert.Equal((0, 0, result.Objective), (again.Iterations, again.Pivots, again.Objective));
        Assert.Throws<SolverException>(() => result.WriteJson(Path.Combine(path, "below a file")));
    }

    [Fact]
    public void A_report_pictures_the_factor_if_there_was_one()
    {
        var solver = new IncrementalSolver();

        string first = Report(solver.Solve(model, Solves.Serial)), second = Report(solver.Solve(model, Solves.Serial));

        Assert.Contains("The factor L", first);
        Assert.DoesNotContain("The factor L", second);
        Assert.All([first, second], page => Assert.Contains("<title>planted: optimal</title>", page));
        Assert.DoesNotContain("‚", System.Net.WebUtility.HtmlDecode(first));
    }

    [Fact]
    public void A_solve_from_the_last_basis_has_ranges_and_conflicts()
    {
        var (builder, solver) = (new ModelBuilder(), new IncrementalSolver());
        var (tables, chairs) = (builder.AddVariable(), builder.AddVariable());
        var oak = builder.AddConstraint(6 * tables + 2 * chairs <= 120);
        builder.AddConstraint(4 * tables + 3 * chairs <= 130);
        builder.Maximize(70 * tables + 30 * chairs);
        var options = Solves.Serial with { Ranging = true };
        solver.Solve(builder.Build(), options);

        oak.SetUpper(150);
        var ranged = solver.Solve(builder.Build(), options);
        tables.SetLower(26);
        var refuted = solver.Solve(builder.Build(), options);
        tables.SetLower(0);
        var restored = solver.Solve(builder.Build(), options);

        Assert.Equal((0, 0, 0), (ranged.Iterations, refuted.Iterations, restored.Iterations));
        Assert.Equal((40, 90), (ranged.Ranging!.CostLower.Span[0], ranged.Ranging.CostUpper.Span[0]));
        Assert.Equal(new ConflictMember(oak.Index, BoundSide.Upper), Assert.Single(refuted.Conflict!.Rows));
        Assert.Equal(
            (19, 150, 0), (restored.ValueOf(tables), restored.ActivityOf(oak), restored.ReducedCostOf(chairs)));
        Assert.Equal(restored.Objective, restored.ValueOf(70 * tables + 30 * chairs));
        Assert.Equal(BasisStatus.AtUpper, restored.BasisStatusOf(oak));
    }

    private static string Report(SolveResult result)
    {
        using var page = new MemoryStream();
        result.WriteReport(page);
        return System.Text.Encoding.UTF8.GetString(page.ToArray());
    }
}
