using System.Text.RegularExpressions;

namespace ParallelLp.Tests.Cli.Report;

public sealed class ReportTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Fact]
    public void A_solve_gets_every_section_on_one_page_that_needs_nothing_else()
    {
        Sandbox.Plp("generate", "qap", "--size", "5", "-o", box["q.mps"]).Expect(0);

        string page = box.SolveInto(box.Read("q.mps"), "--report", "r.html");

        Assert.Equal(
            ["Answer", "Evidence", "Convergence", "Sparsity", "Cost", "Presolve", "Systems and orderings compared"],
            Headings(page));
        Assert.Equal(3, Regex.Count(page, "src=\"data:image/png;base64,"));
        Assert.DoesNotMatch("<script [^>]|<link|href=|url\\(|src=\"(?!data:)|NaN|Infinity", page);
    }

    [Fact]
    public void An_analysis_gets_predictions_in_place_of_convergence()
    {
        Sandbox.Plp("analyse", box.Write("m.mps", Samples.Bakery), "--presolve", "off",
            "--report", box["r.html"]).Expect(0);

        Assert.Equal(
            ["Predictions", "Sparsity", "Systems and orderings compared", "Cost of the analysis"],
            Headings(box.Read("r.html")));
    }

    [Theory]
    [InlineData("NAME bakery", "bakery")]
    [InlineData("NAME", "model.mps")]
    public void A_model_is_called_by_its_name_or_else_by_its_file(string nameLine, string title)
    {
        string model = Samples.Bakery.Replace("NAME bakery", nameLine);

        Assert.Contains($"<h1>{title}</h1>", box.SolveInto(model, "--report", "r.html"));
        Assert.StartsWith($"Model: {title}\n", box.SolveInto(model, "--solution", "s.txt"));
    }

    [Fact]
    public void The_rows_in_conflict_are_named_and_stay_text()
    {
        string model = Samples.Infeasible.Replace("demand", "<script>\"&").Replace("shortage", "</title><u>");

        string page = box.SolveInto(model, "--report", "r.html");

        Assert.Contains("<li>&lt;script&gt;&quot;&amp;: x + y &gt;= 5</li>", page);
        Assert.Single(Regex.Matches(page, "<script|<u>"));
        Assert.DoesNotContain("class=\"note\"", page);
    }

    private static IEnumerable<string> Headings(string page) =>
        Regex.Matches(page, "<h2>(.*?)</h2>").Select(match => match.Groups[1].Value);
}
