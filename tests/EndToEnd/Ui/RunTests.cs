namespace ParallelLp.Tests.EndToEnd.Ui;

/// <summary>What the page says of a run, and what it lets the user do next.</summary>
public sealed class RunTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly TempFolder desktop = new();

    public void Dispose() => desktop.Dispose();

    [Fact]
    public async Task A_double_click_deletes_one_run_and_that_can_be_undone()
    {
        await using var visit = await Visit.OpenAsync(chromium, desktop.Write("w.mps", Workshop.Mps));
        await visit.SolveAsync(1, "optimal");
        await visit.SolveAsync(2, "optimal");
        await visit.ClickAsync("#pick-1");
        await visit.SeeAsync("#run-name", "Run 1");

        // The second click of a double click finds the next run's button under the pointer.
        await visit.ClickAsync("#remove");
        await visit.SeeAsync("#run-name", "Run 2");
        await visit.ValueAsync<bool>(
            "document.querySelector('#remove').dispatchEvent(new MouseEvent('click', { detail: 2 }))");
        await visit.LookAsync("deleted");
        Assert.Equal("Undo deleting run 1", await visit.SeeAsync("#restore"));
        await visit.ClickAsync("#restore");

        await visit.SeeAsync("#run-name", "Run 1");
        Assert.Equal("Run 1w.mpsoptimalRun 2w.mpsoptimal", await visit.ValueAsync<string>("runs.textContent"));
        Assert.Contains("tables", await visit.DownloadAsync("solution.csv", desktop["run1-solution.csv"]));
    }

    [Fact]
    public async Task A_relaxation_is_never_plain_optimal_and_an_unbounded_model_has_no_best_value()
    {
        string whole = desktop.Write("whole.lp", "max\n x\nst\n 2 x <= 3\ngeneral\n x\nend\n");
        await using var visit = await Visit.OpenAsync(chromium, whole);

        await visit.SolveAsync(1, "optimal");

        Assert.Equal("relaxation: optimal", await visit.SeeAsync(".open #run-status"));
        Assert.Equal("relaxation: optimal", await visit.SeeAsync("#pick-1.open i"));
        Assert.StartsWith("relaxation: optimal", await visit.Page.GetTitleAsync());
        await visit.SeeAsync("#run-facts", "with 1 integer variable taken as continuous");
        await visit.LookAsync("relaxation");

        await visit.LoadAsync(desktop.Write("endless.lp", "max\n x\nst\n x - y <= 3\nend\n"));
        await visit.SolveAsync(2, "unbounded");
        Assert.Equal("+∞", await visit.SeeAsync("#run-facts dd"));
        await visit.ClickAsync("#tab-compare");
        await visit.SeeAsync("#comparison .picked", "Statusrelaxation: optimalunbounded");
        await visit.SeeAsync("#comparison .picked", "Objective1.5+∞");
    }

    [Fact]
    public async Task Compare_lists_every_real_change_and_the_columns_that_came_and_went()
    {
        // Each column goes to its upper bound.
        string Write(string name, string own, Func<int, double> upper) => desktop.Write(name, string.Join('\n',
        [
            "max", $"{own}{string.Concat(Enumerable.Range(0, 40).Select(j => $" + x{j}"))}",
            "st", $"{own} <= 5", "bounds", .. Enumerable.Range(0, 40).Select(j => $"x{j} <= {upper(j):R}"), "end", "",
        ]));
        await using var visit = await Visit.OpenAsync(chromium, Write("before.lp", "gone", _ => 1));
        await visit.SolveAsync(1, "optimal");
        await visit.LoadAsync(Write("after.lp", "fresh", j => j < 28 ? 2 + j : j < 33 ? 1 + 1e-13 : 1));
        await visit.SolveAsync(2, "optimal");

        await visit.ClickAsync("#tab-compare");

        await visit.SeeAsync(".summary", "in 28 of the 40 columns that they share, and in 5 more by rounding alone");
        await visit.SeeAsync(".summary", "1 column added: fresh.1 column removed: gone.");
        await visit.SeeAsync(".answer th button");
        await visit.LookAsync("changes");
        Assert.Equal("x27", await visit.SeeAsync(".answer td"));
        await visit.ClickAsync(".pages button:last-child");
        await visit.SeeAsync(".pages", "16–30 of 30");
        await visit.SeeAsync(".answer tr", "gone5removed");
        await visit.ClickAsync(".answer th:nth-child(4) button");
        Assert.Equal("x0", await visit.SeeAsync(".answer td"));
        await visit.FillAsync(".answer [type=search]", "x2");
        await visit.SeeAsync(".pages", "1–9 of 9");
        string[] lines = (await visit.DownloadAsync("changes.csv", desktop["run1-run2-changes.csv"])).Split('\n');
        Assert.Equal(("x27,1,29,28,changed", "gone,5,,,removed"), (lines[1], lines[30]));
    }

    [Fact]
    public async Task An_infeasible_run_offers_its_conflict_unasked()
    {
        await using var visit = await Visit.OpenAsync(chromium, Repository.PathOf("examples/overbooked.lp"));

        await visit.SolveAsync(1, "infeasible");

        Assert.Contains("orders:", await visit.DownloadAsync("conflict.lp", desktop["run1-conflict.lp"]));
        await visit.LoadAsync(desktop.Write("w.mps", Workshop.Mps));
        await visit.SolveAsync(2, "optimal");
        Assert.DoesNotContain("conflict", await visit.SeeAsync("#panel-run"));
    }

    [Fact]
    public async Task A_run_that_was_cut_short_says_how_it_resumes()
    {
        Plp.Alone("generate", "grid", "--size", "6", "-o", "grid.mps").In(desktop).Succeed();
        await using var visit = await Visit.OpenAsync(chromium, desktop["grid.mps"]);
        await visit.OpenAllOptionsAsync();
        await visit.FillAsync("[name='--iteration-limit']", "2");
        await visit.SeeAsync("#command", "--iteration-limit 2");
        await visit.SolveAsync(1, "iteration limit");
        await visit.SeeAsync("#run-facts", "--resume run1-checkpoint.state");
        await visit.LookAsync("resumable");

        await visit.ClickAsync("#resume");
        await visit.SeeAsync("#pick-2", "optimal");
        await visit.SeeAsync("#log", "Resumed after iteration 2");

        await visit.ClickAsync("[name='--checkpoint']");
        await visit.SeeAsync("#command", "--iteration-limit 2 --solution");
        await visit.SolveAsync(3, "iteration limit");
        await visit.SeeAsync("#run-facts", "It cannot be resumed, since Checkpoint was not ticked");

        await visit.Page.SelectAsync(
            "[name='--resume']", await visit.ValueAsync<string>("options.elements['--resume'][1].value"));
        await visit.Page.SelectAsync("[name='--scaling']", "off");
        await visit.SeeAsync("#command", "--resume run1-checkpoint.state --scaling off");
        await visit.SolveAsync(4, "failed");
        Assert.Matches("run1-checkpoint.state: error: .*options: scaling", await visit.SeeAsync("#run-facts"));

        await visit.LoadAsync(desktop.Write("w.mps", Workshop.Mps));
        await visit.SeeAsync("#notice", "Resume has been cleared");
        Assert.DoesNotContain("--resume", await visit.SeeAsync("#command"));
    }

    [Fact]
    public async Task Options_that_clash_and_a_rank_count_that_is_no_number_are_marked_and_stop_the_solve()
    {
        await using var visit = await Visit.OpenAsync(chromium, desktop.Write("w.mps", Workshop.Mps));
        await visit.OpenAllOptionsAsync();
        await visit.ClickAsync("[name='--ranging']");
        await visit.Page.SelectAsync("[name='--crossover']", "off");
        await visit.FillAsync("[name=ranks]", "4e");

        await visit.SeeAsync(".mistake", "ranks cannot be '4e'");
        await visit.ClickAsync("#solve");

        await visit.SeeAsync(".field:focus-within .mistake", "ranks");
        foreach (string name in new[] { "--ranging", "--crossover" })
            await visit.SeeAsync($".field:has([name='{name}'][aria-invalid=true])", "which --crossover off rules out");
        await visit.LookAsync("clash");
        Assert.Equal(0, (await visit.Server.GetAsync("state")).GetProperty("runs").GetArrayLength());
    }
}
