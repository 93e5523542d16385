using System.Text.Json;
using PuppeteerSharp;

namespace ParallelLp.Tests.EndToEnd.Ui;

/// <summary>
/// The page as a user meets it, in a real browser. The answer to a change of the form can move the Solve button, so
/// each test waits for that answer before it clicks.
/// </summary>
public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string Predicted = "Predicted cost by rank count";

    private readonly TempFolder desktop = new();

    public void Dispose() => desktop.Dispose();

    [Fact]
    public async Task The_three_files_of_a_stochastic_program_are_dropped_together()
    {
        string stem = Repository.PathOf("examples/orchard");
        await using var visit = await Visit.OpenAsync(chromium);
        await visit.DropAsync(stem + ".smps");
        await visit.SeeAsync("body", ".cor, .tim and .sto files together");

        await visit.DropAsync(stem + ".sto", stem + ".cor", stem + ".smps", stem + ".tim");
        await visit.SeeAsync("#overview", "Scenarios6");
        await visit.SeeAsync("#command", "orchard.cor");
        await visit.ClickAsync("#solve");

        await visit.SeeAsync("#log", "Objective: 13950");
    }

    [Fact]
    public async Task A_dropped_model_is_solved_on_two_ranks_and_its_report_read_and_compared()
    {
        Plp.Alone("generate", "qap", "--size", "9", "-o", "qap.mps.gz").In(desktop).Succeed();
        await using var visit = await Visit.OpenAsync(chromium);
        await visit.LookAsync("empty");

        await visit.DropAsync(desktop["qap.mps.gz"]);
        string overview = await visit.SeeAsync("#overview", Predicted);
        Assert.All(["Rows1,314", "Ranges of the coefficients", "Recommended"], part => Assert.Contains(part, overview));
        Assert.Equal(3, await visit.ValueAsync<int>("[...document.images].filter((each) => each.naturalWidth).length"));
        await visit.LookAsync("model");

        await visit.FillAsync("[name=ranks]", "2");
        string command = await visit.SeeAsync("#command", "mpiexec.mpich -n 2 plp qap.mps.gz");
        await visit.ClickAsync("#copy");
        await visit.SeeAsync("#copy", "Copied");
        await visit.ClickAsync("#solve");
        await visit.SeeAsync("#run-status", "optimal");
        Assert.Contains("2 ranks", await visit.SeeAsync("#log", "Status: optimal"));
        await visit.SeeAsync("#run-charts", "Relative errors");
        await visit.LookAsync("solved");

        // The command that the page shows gives the same answer as the file that it offers.
        var downloaded = JsonElement.Parse(await visit.DownloadAsync("result.json", desktop["run1-result.json"]));
        string path = $"{Path.GetDirectoryName(Plp.Executable)}:{Environment.GetEnvironmentVariable("PATH")}";
        new Command("sh", "-c", command).In(desktop).With("PATH", path).Succeed();
        Assert.Equal(JsonElement.Parse(desktop.Read("result.json")).Text("columns"), downloaded.Text("columns"));
        Assert.Equal(2, downloaded.GetProperty("ranks").GetArrayLength());

        await visit.ClickAsync("#read");
        var report = await visit.ReportAsync(1);
        string text = await report.EvaluateExpressionAsync<string>("document.body.innerText");
        Assert.All(["optimal", "Evidence", "2 ranks"], part => Assert.Contains(part, text));
        Assert.Equal("null", await report.EvaluateExpressionAsync<string>("origin"));
        await visit.LookAsync("report");

        await visit.ClickAsync("details:has([name='--method']) summary");
        await visit.FillAsync("[name=ranks]", "1");
        await visit.Page.SelectAsync("[name='--method']", "lipsol");
        await visit.SeeAsync("#command", "--method lipsol");
        await visit.ClickAsync("#solve");
        await visit.SeeAsync("#pick-2", "optimal");
        await visit.Page.ReloadAsync();
        await visit.SeeAsync("#command", "--method lipsol");
        await visit.ClickAsync("#tab-compare");
        await visit.SeeAsync("#comparison .picked", "the defaults--method lipsol");
        await visit.SeeAsync("#comparison", "columns that they share");
        await visit.LookAsync("compare");

        // The runs' times have one scale, so only the bars of the longer add up to the whole width.
        double[] widths = await visit.ValueAsync<double[]>("""
            [...document.querySelectorAll("#comparison .bars")].map((bars) =>
                [...bars.querySelectorAll("i")].reduce((sum, bar) => sum + parseFloat(bar.style.width), 0))
            """);
        await visit.ClickAsync("#tab-run");
        await visit.SeeAsync("#run-name", "Run 2");
        var other = JsonElement.Parse(await visit.DownloadAsync("result.json", desktop["run2-result.json"]));
        double[] times = Array.ConvertAll(
            [downloaded, other], run => run.GetProperty("seconds").GetProperty("total").GetDouble());
        Assert.Equal(100 * times.Min() / times.Max(), widths.Min(), 0.1);
    }

    [Fact]
    public async Task A_solve_is_watched_and_stopped_and_its_best_point_kept()
    {
        Plp.Alone("generate", "qap", "--size", "18", "-o", "qap-18.mps").In(desktop).Succeed();
        await using var visit = await Visit.OpenAsync(chromium);
        await visit.ClickAsync("#examples summary");
        await visit.LookAsync("examples");
        await visit.ClickAsync("[value='qap-14.mps']");
        await visit.SeeAsync("#command", "qap-14.mps");

        // On a busy machine, even the largest example can be solved before the browser gets to press Stop.
        await visit.DropAsync(desktop["qap-18.mps"]);
        await visit.SeeAsync("#command", "qap-18.mps");
        await visit.SeeAsync("#overview", Predicted);
        await visit.FillAsync("[name=ranks]", "2");
        await visit.FillAsync("[name='--threads']", "1");
        await visit.SeeAsync("#command", "--threads 1");
        await visit.ClickAsync("#solve");

        await visit.SeeAsync("#run-charts", "Relative errors");
        await visit.SeeAsync("#log", "Iter");
        if (Visit.Screenshots is not null)
        {
            // This is the picture in the README, which wants more of a curve.
            await visit.SeeAsync("#log", "\n  12 ");
            await visit.LookAsync("running");
        }
        await visit.ClickAsync("#stop");

        await visit.SeeAsync("#run-status", "interrupted");
        await visit.SeeAsync("#run-files a", "solution.csv");
        await visit.LookAsync("stopped");
        visit.Page.Dialog += async (_, asked) => await asked.Dialog.Accept();
        await visit.ClickAsync("#quit");
        await visit.SeeAsync("#notice", "has quit");
        await visit.LookAsync("quit");
        visit.Server.Process.Finish().Expect(0);
    }

    [Fact]
    public async Task A_bad_file_and_a_bad_option_are_shown_where_they_are()
    {
        new Command("gzip", desktop.Write("bad.mps", Workshop.Mps.Replace("chairs hours", "chairs huors"))).Succeed();
        await using var visit = await Visit.OpenAsync(chromium, "--upload-limit", "1");

        await visit.PickAsync("#choose", desktop["bad.mps.gz"]);
        await visit.SeeAsync("#messages .error", "bad.mps.gz:10: error:");
        Assert.Equal("10 chairs huors 2", await visit.SeeAsync(".excerpt .faulty"));

        await visit.FillAsync("[name='--threads']", "many");
        await visit.SeeAsync(".mistake", "many");
        await visit.ClickAsync("#solve");
        await visit.SeeAsync(".field:focus-within .mistake", "--threads cannot be 'many'");
        await visit.DropAsync(desktop.Write("large.mps", new string('*', 2 << 20)));
        await visit.SeeAsync("#notice", "--upload-limit");
        await visit.LookAsync("mistakes");

        await visit.FillAsync("[name='--threads']", "1");
        await visit.SeeAsync("#command", "--threads 1");
        await visit.ClickAsync("#solve");
        await visit.SeeAsync("#run-status", "failed");
        await visit.SeeAsync("#run-facts", "bad.mps.gz:10: error:");
        await visit.LookAsync("failed");
        await visit.ClickAsync("#remove");
        await visit.SeeAsync("#panel-run .empty");

        await visit.OpenAllOptionsAsync();
        await visit.PickAsync("[name='--resume'] + .upload", desktop.Write("my state", "not a checkpoint"));
        await visit.SeeAsync("#command", "--resume 'my state'");
        visit.Server.Process.Signal("TERM");
        await visit.SeeAsync("#notice", "does not answer");
        await visit.LookAsync("options");
    }

    [Fact]
    public async Task A_model_is_typed_mended_and_solved_from_the_keyboard_alone()
    {
        await using var visit = await Visit.OpenAsync(chromium);
        var keys = visit.Page.Keyboard;
        await visit.TabToAsync("#type");
        await keys.PressAsync("Enter");
        await visit.SeeAsync("#overview", Predicted);

        await visit.FillAsync("#text", "Maximize\n gain: 2 x + y\nSubject To\n room: x + y <= <= 4\nEnd\n");
        await visit.SeeAsync("#messages .error", "typed.lp:4: error:");
        Assert.Equal("4", await visit.SeeAsync("#gutter .error"));
        await visit.LookAsync("typed-error");

        // The message leads to its line, and selects it. The solve must not miss what was typed last.
        await visit.TabToAsync("#messages button");
        await keys.PressAsync("Enter");
        await keys.TypeAsync(" room: x + y <= 21");
        await keys.DownAsync("Control");
        await keys.PressAsync("Enter");
        await keys.UpAsync("Control");
        await visit.SeeAsync("#run-status", "optimal");
        Assert.Equal(42, double.Parse(await visit.SeeAsync("#run-facts dd"), provider: null), 1e-6);

        await keys.PressAsync("ArrowLeft");
        await visit.SeeAsync("#overview", Predicted);
        await visit.LookAsync("typed");
        await keys.PressAsync("End");
        await keys.PressAsync("ArrowLeft");
        await visit.ReportAsync(1);
    }

    [Fact]
    public async Task A_message_keeps_the_focus_when_the_model_is_checked_again()
    {
        await using var visit = await Visit.OpenAsync(chromium);
        await visit.ClickAsync("#type");
        await visit.SeeAsync("#overview", Predicted);
        await visit.FillAsync("#text", "Maximize\n gain: 2 x\nSubject To\n room: x <= <= 4\nEnd\n");
        await visit.SeeAsync("#messages .error", "typed.lp:4: error:");
        await visit.TabToAsync("#messages button");
        string earlier = await visit.ValueAsync<string>("overview.dataset.model");

        // This stands for a last key, whose check comes back after the user has moved on to the message.
        await visit.ValueAsync<bool>("text.value += ' ', text.dispatchEvent(new Event('input'))");
        await visit.SeeAsync($"#panel-model:has(#overview:not([data-model='{earlier}']))");
        await visit.SeeAsync("#panel-model:has(#overview[aria-busy=false])");

        Assert.True(await visit.ValueAsync<bool>("document.activeElement.matches('#messages button')"));
    }

    [Fact]
    public async Task Hostile_names_stay_text()
    {
        const string Row = "<img/src=x/onerror=alert(1)>", Column = "</td><marquee>&amp;";
        const string Name = "\"'><marquee onstart=alert(1)>$(id)`id`.mps";
        string model = Workshop.Mps.Replace("workshop", "</h3><marquee>").Replace("oak", Row).Replace("tables", Column)
            .Replace(" hours 1\n", $" hours 1\n {Column} {Row} 1\n");
        await using var visit = await Visit.OpenAsync(chromium);
        const string Planted = "document.querySelectorAll('marquee, img:not([src^=data])').length";
        async Task SeeAsText(string selector, string text)
        {
            await visit.SeeAsync(selector, text);
            Assert.Equal(0, await visit.ValueAsync<int>(Planted));
        }

        await visit.DropAsync(desktop.Write(Name, model.Replace("RHS", $"RHS\n rhs <marquee>{Row} 1")));
        await SeeAsText(".excerpt .faulty", Row);
        await visit.DropAsync(desktop.Write(Name, model));
        await SeeAsText("#overview", "</h3><marquee>");
        await SeeAsText("#model-name", Name);
        await SeeAsText("#messages .warning", Row);
        await visit.LookAsync("hostile-model");
        await visit.ClickAsync("#solve");
        await SeeAsText("#pick-1", $"{Name}optimal");
        await SeeAsText("#log", Row);

        await visit.DropAsync(desktop.Write("other.mps", model.Replace("hours 6", "hours 5")));
        await visit.SeeAsync("#model-name", "other.mps");
        await visit.SeeAsync("#command", "other.mps");
        await visit.ClickAsync("#solve");
        await visit.SeeAsync("#pick-2", "optimal");
        await visit.ClickAsync("#tab-compare");
        await SeeAsText("#comparison", Name);
        await SeeAsText("#comparison", Column);
        await visit.Page.EmulateMediaFeaturesAsync(
            [new() { MediaFeature = MediaFeature.PrefersColorScheme, Value = "dark" }]);
        await visit.LookAsync("hostile-compare");
        await visit.ClickAsync("#tab-report");
        var report = await visit.ReportAsync(2);
        Assert.StartsWith("</h3><marquee>", await report.EvaluateExpressionAsync<string>("document.body.innerText"));
        Assert.Equal(0, await report.EvaluateExpressionAsync<int>(Planted));

        // A report's script runs, but even one that had gone wrong could not touch the page.
        const string Prying =
            "<footer></footer><script>try { parent.document } catch { document.write('confined') }</script>";
        string folder = visit.Server.Temporary.Root;
        foreach (string file in Directory.GetFiles(folder, "report.html", SearchOption.AllDirectories))
            File.WriteAllText(file, Prying);
        await visit.ClickAsync("#pick-1");
        report = await visit.ReportAsync(1);
        await report.WaitForExpressionAsync("document.body.innerText === 'confined'", new() { PollingInterval = 20 });
    }
}
