using ParallelLp.Tests.EndToEnd.Ui;
using PuppeteerSharp;
using PuppeteerSharp.Media;

namespace ParallelLp.Tests.EndToEnd.Report;

/// <summary>The report of a model with long names and long lists, on a phone and on paper.</summary>
public sealed class LongNameTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string Stem = "shipment_from_the_northern_warehouse_to_the_southern_depot_by_rail_in_the_week_";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_long_row_of_a_conflict_keeps_its_relation_and_side_and_paper_gets_the_whole_list()
    {
        var all = Enumerable.Range(0, 40);
        await using var page = await OpenAsync(
            "conflict",
            [
                "min", $"{Stem}0", "st", $"total: {string.Join(" + ", all.Select(j => $"{Stem}{j}"))} >= 1234",
                .. all.Select(j => $"limit{j}: {Stem}{j} <= 1"),
            ]);
        const string Hidden = "[...document.querySelectorAll('.members')].some((l) => l.scrollHeight > l.clientHeight)";

        string lines = await page.EvaluateExpressionAsync<string>("document.body.innerText");
        Assert.Matches("(?m)^total: .* >= 1234$", lines);

        Assert.True(await page.EvaluateExpressionAsync<bool>(Hidden));
        await page.EmulateMediaTypeAsync(MediaType.Print);
        Assert.False(await page.EvaluateExpressionAsync<bool>(Hidden));
    }

    [Fact]
    public async Task The_columns_that_run_away_are_told_apart_and_pass_the_filter()
    {
        await using var page = await OpenAsync(
            "ray", ["max", $"{Stem}1 + {Stem}2 - idle", "st", $"{Stem}1 - {Stem}2 = 0", "idle <= 1"]);
        await page.WaitForSelectorAsync(".answer th button");

        await page.ClickAsync(".answer [type=checkbox]");

        Assert.Equal("+∞", await page.EvaluateExpressionAsync<string>("document.querySelector('dd').textContent"));
        Assert.Equal([$"{Stem}1", $"{Stem}2"], await NamesAsync(page));
        Assert.False(await page.EvaluateExpressionAsync<bool>(
            "[...document.querySelectorAll('.label')].some((label) => label.scrollWidth > label.clientWidth)"));
    }

    [Fact]
    public async Task The_focus_stays_clear_of_the_names_and_paper_gets_every_line()
    {
        var all = Enumerable.Range(0, 40);
        await using var page = await OpenAsync(
            "answer",
            ["max", string.Join(" + ", all.Select(j => $"{Stem}{j}")), "st", .. all.Select(j => $"3 {Stem}{j} <= 1")]);
        await page.WaitForSelectorAsync(".answer th button");

        await page.FocusAsync(".answer th:last-child button");
        await page.Keyboard.DownAsync("Shift");
        for (int heading = 0; heading < 7; heading++)
        {
            await page.Keyboard.PressAsync("Tab");
            Assert.InRange(
                await page.EvaluateExpressionAsync<double>("""
                    document.activeElement.getBoundingClientRect().left
                        - document.querySelector(".answer th").getBoundingClientRect().right
                    """),
                0,
                390);
        }

        await page.EvaluateExpressionAsync("""
            addEventListener("beforeprint", () => (window.printed = document.querySelector("tbody").rows.length))
            """);
        byte[] paper = await page.PdfDataAsync();
        if (Visit.Screenshots is { } pictures)
            await File.WriteAllBytesAsync(Path.Combine(pictures, "report.pdf"), paper);
        Assert.Equal(40, await page.EvaluateExpressionAsync<int>("printed"));
        Assert.Equal(15, (await NamesAsync(page)).Length);
    }

    private static Task<string[]> NamesAsync(IPage page) => page.EvaluateExpressionAsync<string[]>(
        "[...document.querySelector('.answer tbody').rows].map((row) => row.cells[0].textContent)");

    private async Task<IPage> OpenAsync(string name, string[] lines)
    {
        folder.Write($"{name}.lp", string.Join('\n', [.. lines, "end", ""]));
        Plp.Alone($"{name}.lp", "--ranging", "--report", "r.html").In(folder).Succeed();
        var page = await chromium.Browser.NewPageAsync();
        page.DefaultTimeout = Visit.Patience;
        await page.SetViewportAsync(new() { Width = 390, Height = 800 });
        await page.GoToAsync(new Uri(folder["r.html"]).AbsoluteUri);
        if (Visit.Screenshots is { } pictures)
            await page.ScreenshotAsync(Path.Combine(pictures, $"report-{name}-390.png"), new() { FullPage = true });
        Assert.Equal(0, await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth - innerWidth"));
        return page;
    }
}
