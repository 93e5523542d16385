namespace ParallelLp.Tests.EndToEnd.Ui;

/// <summary>What is typed is never lost, and what is on the screen is what Solve and Save act on.</summary>
public sealed class DraftTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly TempFolder desktop = new();

    public void Dispose() => desktop.Dispose();

    [Fact]
    public async Task The_draft_outlasts_other_models_and_reloads()
    {
        await using var visit = await TypeAsync(Model(7));

        await visit.PickExampleAsync("bakery.lp");
        Assert.Contains("flour", await EditorAsync(visit));
        await visit.ClickAsync("#type");
        Assert.Equal(Model(7), await EditorAsync(visit));

        await visit.DropAsync(desktop.Write("w.mps", Workshop.Mps));
        await visit.SeeAsync("#model-name", "w.mps");
        await visit.Page.ReloadAsync();
        await visit.SeeAsync("#model-name", "w.mps");
        await visit.ClickAsync("#type");
        await visit.ClickAsync("#solve");
        Assert.Equal("7", await ObjectiveAsync(visit));
    }

    [Fact]
    public async Task An_edit_of_another_model_sets_an_unsaved_draft_aside()
    {
        await using var visit = await TypeAsync(Model(7));
        await visit.PickExampleAsync("bakery.lp");

        await visit.FillAsync("#text", Model(8));
        await visit.SeeAsync("#model-name", "typed.lp");
        await visit.LookAsync("earlier-draft");

        await visit.ClickAsync("#model-earlier");
        Assert.Equal(Model(7), await EditorAsync(visit));
        await visit.ClickAsync("#model-earlier");
        Assert.Equal(Model(8), await EditorAsync(visit));
    }

    [Fact]
    public async Task A_long_draft_comes_back_with_its_Save_button_in_any_browser()
    {
        string text = $"\\ {new string('é', 70_000)}\n{Model(7)}";
        await using var visit = await TypeAsync(text);
        await visit.ClickAsync("#solve");
        await ObjectiveAsync(visit);

        await visit.ValueAsync<object>("localStorage.clear()");
        await visit.Page.ReloadAsync();

        Assert.Equal(text, await visit.SaveAsync("#model-save", desktop["typed.lp"]));
    }

    [Fact]
    public async Task Quit_asks_before_it_deletes_text_that_is_not_saved()
    {
        await using var visit = await TypeAsync(Model(7));
        var questions = new List<string>();
        visit.Page.Dialog += async (_, asked) =>
        {
            questions.Add(asked.Dialog.Message);
            await asked.Dialog.Dismiss();
        };

        await visit.ClickAsync("#quit");
        Assert.Equal(Model(7), await visit.SaveAsync("#model-save", desktop["typed.lp"]));
        await visit.ClickAsync("#quit");

        await visit.SeeAsync("#notice", "has quit");
        Assert.Equal(["Quit, and delete the text that you have typed and not saved?"], questions);
        Assert.Equal(0, await visit.ValueAsync<int>("localStorage.length"));
    }

    [Fact]
    public async Task What_was_typed_with_the_connection_down_is_what_is_saved_and_solved()
    {
        await using var visit = await TypeAsync(Model(7));
        await visit.SeeAsync("#overview", "Predicted");

        // The page is not told when this ends, as it is not told when a tunnel comes back.
        await visit.BlockRequestsAsync("*");
        await visit.FillAsync("#text", Model(8));
        Assert.Equal(Model(8), await visit.SaveAsync("#model-save", desktop["typed.lp"]));
        await visit.SeeAsync("#model-state", "not checked");
        await visit.ClickAsync("#solve");
        await visit.SeeAsync("#notice", "does not answer");
        await visit.BlockRequestsAsync();
        await visit.ClickAsync("#solve");
        Assert.Equal("8", await ObjectiveAsync(visit));
        await visit.SeeAsync("#run-name", "Run 1");

        await visit.ClickAsync("#tab-model");
        await visit.BlockRequestsAsync("*/draft?*");
        await visit.FillAsync("#text", Model(9));
        await visit.Page.ReloadAsync();
        await visit.SeeAsync("#model-name", "typed.lp");
        Assert.Equal(Model(9), await EditorAsync(visit));
    }

    private static string Model(int optimum) => $"Maximize\n gain: x\nSubject To\n room: x <= {optimum}\nEnd\n";

    private static Task<string> EditorAsync(Visit visit) =>
        visit.ValueAsync<string>("document.querySelector('#text').value");

    private static async Task<string> ObjectiveAsync(Visit visit)
    {
        await visit.SeeAsync("#run-status", "optimal");
        return await visit.SeeAsync("#run-facts dd");
    }

    private async Task<Visit> TypeAsync(string text)
    {
        var visit = await Visit.OpenAsync(chromium);
        await visit.ClickAsync("#type");
        await visit.SeeAsync("#command", "typed.lp");
        await visit.FillAsync("#text", text);
        return visit;
    }
}
