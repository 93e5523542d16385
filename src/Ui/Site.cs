using System.Net;
using ParallelLp.Options;
using ParallelLp.Ui.Files;
using ParallelLp.Ui.Form;
using ParallelLp.Ui.Http;
using ParallelLp.Ui.Views;
using ParallelLp.Ui.Work;

namespace ParallelLp.Ui;

/// <summary>Every request that the page can make, once it has been admitted. Only a POST changes anything.</summary>
internal sealed class Site(Workbench bench, SolveForm form, Admission admission, Action quit)
{
    /// <summary>The report's script may run, but in an origin of its own and with no way to the network.</summary>
    private const string ReportPolicy = "sandbox allow-scripts; default-src 'none'; script-src 'unsafe-inline'; "
        + "style-src 'unsafe-inline'; img-src data:; form-action 'none'; frame-ancestors 'self'";

    // How long a request for the state waits for a change. A running clock needs an answer each second.
    private static readonly TimeSpan WaitWhileSolving = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan WaitWhileIdle = TimeSpan.FromSeconds(25);

    public async Task<Response> AnswerAsync(Request request, CancellationToken token)
    {
        long? Number(string name) => Request.Count(request.Query.GetValueOrDefault(name));
        Run RunOf(string number) => bench.Run(Request.Count(number));
        async Task<FilledForm> FormAsync() => form.Read(await request.ReadFormAsync(token), bench.Files);
        return (request.Method, request.Route) switch
        {
            ("GET", [""]) => PageView.Render(admission),
            ("GET", [var name]) when Assets.Scripts.Contains(name) =>
                Response.Text(Assets.Script(name), "text/javascript; charset=utf-8"),
            ("GET", ["state"]) => await StateAsync(Number("seen"), token),
            ("GET", ["model"]) => StateJson.Model(bench),
            ("GET", ["room"]) => Done(() => bench.Files.RequireRoom(Number("bytes") ?? 0)),
            ("GET", ["files", var id]) => Download(bench.Files[Request.Count(id)]),
            ("GET", ["runs", var run]) => StateJson.Run(RunOf(run), Number("line") ?? 0, admission),
            ("GET", ["runs", var run, "log"]) => Log(RunOf(run)),
            ("GET", ["runs", var run, "report"]) => Report(RunOf(run)),
            ("GET", ["compare", var first, var second]) => StateJson.Comparison(RunOf(first), RunOf(second), admission),
            ("GET", ["compare", var first, var second, "changes"]) => ChangesBetween(RunOf(first), RunOf(second)),
            ("POST", ["model"]) => Use(await bench.Files.ReceiveAsync(request, token), bench.SetModel),
            ("POST", ["draft"]) => Use(await bench.Files.ReceiveAsync(request, token), bench.SetDraft),
            ("POST", ["examples", var name]) => Use(await WriteExampleAsync(name), bench.SetModel),
            ("POST", ["inputs"]) => Use(await bench.Files.ReceiveAsync(request, token), bench.AddInput),
            ("POST", ["options"]) => Preview(await FormAsync()),
            ("POST", ["runs"]) => Started(bench.Solve(await FormAsync(), Number("model"))),
            ("POST", ["runs", var run, "resume"]) => Started(bench.Resume(RunOf(run))),
            ("POST", ["runs", var run, "stop"]) => Done(() => bench.Stop(RunOf(run))),
            ("POST", ["runs", var run, "remove"]) => Done(() => bench.Remove(RunOf(run))),
            ("POST", ["runs", var run, "restore"]) => Done(() => bench.Restore(Request.Count(run))),
            ("POST", ["quit"]) => Response.Json(_ => { }) with { AfterSending = quit },
            ("GET" or "POST", _) => throw HttpFault.NotFound("page"),
            _ => throw new HttpFault(HttpStatusCode.NotImplemented, "Only GET and POST are served."),
        };
    }

    private static Response Done(Action act)
    {
        act();
        return Response.Json(_ => { });
    }

    private static Response Use(StoredFile file, Action<StoredFile> use)
    {
        use(file);
        return StateJson.File(file);
    }

    private static Response Download(StoredFile file) =>
        new("application/octet-stream", file.Open()) { SaveAs = file.Name };

    private static Response Log(Run run) =>
        Response.Text(string.Join('\n', run.Log.LinesFrom(0)) + "\n") with { SaveAs = $"run{run.Number}-log.txt" };

    private static Response ChangesBetween(Run first, Run second)
    {
        var changes = first.ChangesTo(second) ?? throw HttpFault.NotFound("comparison");
        var (one, other) = ($"run{first.Number}", $"run{second.Number}");
        return Response.Text(changes.ToCsv(one, other)) with { SaveAs = $"{one}-{other}-changes.csv" };
    }

    private static Response Report(Run run) => run.Ending?.File(OptionTable.Report.FileName) is { } file
        ? new Response(Response.Html, file.Open()) { Policy = ReportPolicy }
        : throw HttpFault.NotFound("report");

    private async Task<Response> StateAsync(long? seen, CancellationToken token)
    {
        await bench.Changes.WaitAsync(seen, bench.Active is null ? WaitWhileIdle : WaitWhileSolving, token);
        return StateJson.Summary(bench);
    }

    private Task<StoredFile> WriteExampleAsync(string name)
    {
        var example = Array.Find(Example.All, each => each.Name == name) ?? throw HttpFault.NotFound("example");
        return bench.Files.CreateAsync(example.Name, stream => Task.Run(() => example.Write(stream)));
    }

    /// <summary>Checks the form, and brings the overview of the model into line with it.</summary>
    private Response Preview(FilledForm filled)
    {
        bench.Reinspect(filled.InspectionArguments());
        return StateJson.Form(filled, bench.Inspection?.Model.Name ?? "MODEL");
    }

    private Response Started(Run run) => StateJson.Run(run, firstLine: 0, admission);
}
