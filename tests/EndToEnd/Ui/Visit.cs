using System.Collections.Concurrent;
using PuppeteerSharp;

namespace ParallelLp.Tests.EndToEnd.Ui;

/// <summary>The page of a new server, open in a browser tab, and what a user does on it.</summary>
internal sealed class Visit : IAsyncDisposable
{
    /// <summary>In milliseconds. A guard against hangs, not a measure of speed.</summary>
    public const int Patience = 180_000;

    private const int Wide = 1280, Narrow = 360, Height = 800;

    private readonly ConcurrentQueue<string> troubles = [];

    private Visit(UiServer server, IPage page)
    {
        (Server, Page) = (server, page);
        page.DefaultTimeout = Patience;
        page.PageError += (_, error) => troubles.Enqueue(error.Message);
        page.Console += (_, said) =>
        {
            if (said.Message.Text?.Contains("Content Security Policy", StringComparison.Ordinal) == true)
                troubles.Enqueue(said.Message.Text);
        };
        page.Request += (_, sent) =>
        {
            string[] allowed = ["data:", $"http://{server.Address.Authority}/"];
            if (!allowed.Any(start => sent.Request.Url.StartsWith(start, StringComparison.Ordinal)))
                troubles.Enqueue($"asked for {sent.Request.Url}");
        };
    }

    /// <summary>The folder for pictures of each state, if they are wanted.</summary>
    public static string? Screenshots => Environment.GetEnvironmentVariable("UI_SCREENSHOTS");

    public UiServer Server { get; }

    public IPage Page { get; }

    public static async Task<Visit> OpenAsync(Chromium chromium, params string[] arguments)
    {
        var page = await chromium.Browser.NewPageAsync();
        var visit = new Visit(new UiServer(arguments), page);
        await visit.ResizeAsync(Wide);
        // An earlier test's server may have had the same port, and left a draft.
        string origin = visit.Server.Address.GetLeftPart(UriPartial.Authority);
        await page.Client.SendAsync("Storage.clearDataForOrigin", new { origin, storageTypes = "local_storage" });
        await page.GoToAsync(visit.Server.Address.AbsoluteUri);
        await visit.SeeAsync("#command", "plp");
        return visit;
    }

    /// <summary>Waits until an element is shown with some text in it, and gives all its text.</summary>
    public async Task<string> SeeAsync(string selector, string text = "")
    {
        const string Shows = """
            (selector, text) => [...document.querySelectorAll(selector)]
                .find((each) => each.checkVisibility() && each.textContent.includes(text))?.textContent.concat(" ")
            """;
        try
        {
            var found = await Page.WaitForFunctionAsync(Shows, new() { PollingInterval = 20 }, selector, text);
            return (await found.JsonValueAsync<string>()).Trim();
        }
        catch (WaitTaskTimeoutException)
        {
            string shown = await ValueAsync<string>("document.body.innerText");
            throw new TimeoutException($"no '{text}' in {selector}:\n{string.Join('\n', troubles)}\n{shown}");
        }
    }

    public Task<T> ValueAsync<T>(string expression) => Page.EvaluateExpressionAsync<T>(expression);

    public async Task ClickAsync(string selector)
    {
        await SeeAsync($"{selector}:not(:disabled)");
        await Page.EvaluateFunctionAsync(
            "(selector) => document.querySelector(selector).scrollIntoView({ block: 'center' })", selector);
        await Page.ClickAsync(selector);
    }

    /// <summary>Types over what a field holds.</summary>
    public async Task FillAsync(string selector, string text)
    {
        await Page.EvaluateFunctionAsync("(selector) => document.querySelector(selector).select()", selector);
        await Page.FocusAsync(selector);
        await Page.Keyboard.PressAsync("Backspace");
        await Page.Keyboard.SendCharacterAsync(text);
    }

    /// <summary>Presses Tab until an element has the focus.</summary>
    public async Task TabToAsync(string selector)
    {
        for (int presses = 0; !await ValueAsync<bool>($"document.activeElement.matches('{selector}')"); presses++)
        {
            Assert.True(presses < 100, $"the keyboard does not reach {selector}");
            await Page.Keyboard.PressAsync("Tab");
        }
    }

    /// <summary>Drags files in from the desktop.</summary>
    public async Task DropAsync(params string[] files)
    {
        var data = new { items = Array.Empty<object>(), files, dragOperationsMask = 1 };
        foreach (string type in new[] { "dragEnter", "dragOver", "drop" })
            await Page.Client.SendAsync("Input.dispatchDragEvent", new { type, x = 150, y = 20, data });
    }

    /// <summary>Presses a button that opens the file dialogue, and picks a file there.</summary>
    public async Task PickAsync(string button, string path)
    {
        var dialogue = Page.WaitForFileChooserAsync();
        await ClickAsync(button);
        await (await dialogue).AcceptAsync(path);
    }

    /// <summary>Drops a model on the page, and waits until the form has taken note of it.</summary>
    public async Task LoadAsync(string path)
    {
        await DropAsync(path);
        await SeeAsync("#command", Path.GetFileName(path));
    }

    public async Task PickExampleAsync(string name)
    {
        await ClickAsync("#examples summary");
        await ClickAsync($"[value='{name}']");
        await SeeAsync("#model-name", name);
    }

    public Task OpenAllOptionsAsync() =>
        ValueAsync<object>("document.querySelectorAll('#options details').forEach((group) => (group.open = true))");

    /// <summary>Presses Solve, and waits until the run with that number has ended with the status.</summary>
    public async Task SolveAsync(int run, string status)
    {
        await ClickAsync("#solve");
        await SeeAsync("#run-name", $"Run {run}:");
        await SeeAsync("#run-end");
        Assert.EndsWith(status, await SeeAsync("#run-status"));
    }

    /// <summary>From now on, the requests whose addresses match one of these patterns fail, and no others.</summary>
    public Task BlockRequestsAsync(params string[] urls) =>
        Page.Client.SendAsync("Network.setBlockedURLs", new { urls });

    /// <summary>Follows the link with a label, and gives the text of the file that the browser should save.</summary>
    public Task<string> DownloadAsync(string label, string path) => ReceiveAsync(path, () => Page.EvaluateFunctionAsync(
        "(label) => [...document.links].find((link) => link.text.includes(label)).click()", label));

    /// <summary>The same for a button.</summary>
    public Task<string> SaveAsync(string button, string path) => ReceiveAsync(path, () => ClickAsync(button));

    public async Task<IFrame> ReportAsync(int run)
    {
        await SeeAsync("#report iframe");
        var frame = await Page.WaitForFrameAsync(each => each.Url.Contains($"/runs/{run}/report?"));
        await frame.WaitForSelectorAsync("footer");
        return frame;
    }

    /// <summary>Checks that the page as it stands fits a narrow screen, and takes its pictures.</summary>
    public async Task LookAsync(string state)
    {
        foreach (int width in new[] { Narrow, Wide })
        {
            await ResizeAsync(width);
            int overflow = await ValueAsync<int>("document.documentElement.scrollWidth - innerWidth");
            if (Screenshots is { } folder)
            {
                // What lies outside the window is not painted in frames and in boxes that scroll.
                await ResizeAsync(width, await ValueAsync<int>("document.documentElement.scrollHeight"));
                await ValueAsync<object>("scrollTo(0, 0)");
                await Page.ScreenshotAsync(Path.Combine(folder, $"{state}-{width}.png"));
                await ResizeAsync(width);
            }
            Assert.True(overflow <= 0, $"'{state}' is {overflow} pixels too wide for {width}");
        }
    }

    /// <summary>Also fails the test if a script threw, or the page reached for anything that it may not have.</summary>
    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        Server.Dispose();
        Assert.Empty(troubles);
    }

    private async Task<string> ReceiveAsync(string path, Func<Task> download)
    {
        await Page.Client.SendAsync(
            "Browser.setDownloadBehavior", new { behavior = "allow", downloadPath = Path.GetDirectoryName(path) });
        await download();
        Assert.True(Server.Process.Reaches(() => new FileInfo(path) is { Exists: true, Length: > 0 }));
        return await File.ReadAllTextAsync(path);
    }

    private Task ResizeAsync(int width, int height = Height) =>
        Page.SetViewportAsync(new() { Width = width, Height = height });
}
