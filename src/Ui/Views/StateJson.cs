using System.Text;
using System.Text.Json;
using ParallelLp.Options;
using ParallelLp.Reporting.Html;
using ParallelLp.Reporting.Results;
using ParallelLp.Ui.Files;
using ParallelLp.Ui.Form;
using ParallelLp.Ui.Http;
using ParallelLp.Ui.Work;

namespace ParallelLp.Ui.Views;

/// <summary>
/// What the page's scripts are sent. A member under "html" is markup whose text is escaped already. Every other
/// string is plain text, and the scripts put it on the page as such.
/// </summary>
internal static class StateJson
{
    private const int LargestEditableBytes = 1 << 16;

    /// <summary>Small enough to send after every change. The scripts ask for the rest when this shows a need.</summary>
    public static Response Summary(Workbench bench) => Response.Json(json =>
    {
        json.WriteNumber("version", bench.Changes.Version);
        if (bench.Inspection is { } inspection)
        {
            json.WriteStartObject("model");
            json.WriteNumber("id", inspection.Model.Id);
            json.WriteString("revision", $"{inspection.Number}.{inspection.Findings.Revision}");
            json.WriteEndObject();
        }
        json.WriteObjects("runs", bench.Runs, run => WriteRun(json, run));
        json.WriteObjects("removed", bench.Removed, run => WriteRun(json, run));
        WriteInputs(json, bench);
    });

    public static Response Model(Workbench bench) => Response.Json(json =>
    {
        var inspection = bench.Inspection ?? throw HttpFault.NotFound("model");
        var (model, findings) = (inspection.Model, inspection.Findings);
        WriteFile(json, model);
        json.WriteBoolean("isDraft", bench.IsDraft(model));
        json.WriteString("text", bench.IsDraft(model) || IsSmallLp(model) ? TextOf(model) : null);
        json.WriteBoolean("busy", findings.ExitCode is null);
        var messages = findings is { ExitCode: not (null or 0), Messages: [] }
            ? [$"plp: error: the analysis ended with exit code {findings.ExitCode}"]
            : findings.Messages;
        json.WriteObjects("messages", messages, message => WriteMessage(json, model.Name, message));
        WriteHtml(json, ("overview", Markup.Trusted(findings.Html)));
    });

    /// <summary>A run, with the lines of its log from the first that the page does not have.</summary>
    public static Response Run(Run run, long firstLine, Admission admission) => Response.Json(json =>
    {
        // The state goes first, so that a run which is said to have ended comes with all its lines.
        WriteRun(json, run);
        json.WriteString("command", run.Form.CommandLine(run.Model.Name));
        json.WriteStartArray("lines");
        Array.ForEach(run.Log.LinesFrom(firstLine), json.WriteStringValue);
        json.WriteEndArray();
        WriteHtml(
            json,
            ("facts", RunView.Facts(run)),
            ("files", RunView.Downloads(run, admission)),
            ("charts", Markup.Each(RunView.Charts(run), card => card)));
    });

    public static Response Comparison(Run first, Run second, Admission admission) =>
        Response.Json(json => WriteHtml(json, ("comparison", CompareView.Render(first, second, admission))));

    public static Response Form(FilledForm form, string modelName) => Response.Json(json =>
    {
        json.WriteString("command", form.CommandLine(modelName));
        json.WriteStartObject("mistakes");
        foreach (var (field, message) in form.Mistakes)
            json.WriteString(field, message);
        json.WriteEndObject();
    });

    public static Response File(StoredFile file) => Response.Json(json => WriteFile(json, file));

    private static void WriteFile(Utf8JsonWriter json, StoredFile file)
    {
        json.WriteNumber("id", file.Id);
        json.WriteString("name", file.Name);
    }

    /// <summary>Any option may read an upload. What a run wrote is only for the option that understands it.</summary>
    private static void WriteInputs(Utf8JsonWriter json, Workbench bench)
    {
        (Option Writer, Option Reader)[] pairs =
        [
            (OptionTable.Json, OptionTable.Start),
            (OptionTable.BasisOut, OptionTable.BasisIn),
            (OptionTable.Checkpoint, OptionTable.Resume),
        ];
        var written = bench.Runs.SelectMany(
            run => pairs.Select(pair => (File: run.Ending?.File(pair.Writer.FileName), Option: pair.Reader.Name)));
        var inputs = bench.Uploads.Select(file => (File: (StoredFile?)file, Option: "")).Concat(written);
        json.WriteObjects("inputs", inputs.Where(input => input.File is not null), input =>
        {
            WriteFile(json, input.File!);
            json.WriteString("option", input.Option);
        });
    }

    private static void WriteRun(Utf8JsonWriter json, Run run)
    {
        var ending = run.Ending;
        json.WriteNumber("number", run.Number);
        json.WriteString("model", run.Model.Name);
        json.WriteNumber("modelId", run.Model.Id);
        json.WriteString("status", run.Status);
        json.WriteString("tone", run.Tone);
        json.WriteBoolean("active", ending is null);
        json.WriteBoolean("hasReport", ending?.File(OptionTable.Report.FileName) is not null);
        json.WriteBoolean("hasCheckpoint", run.Checkpoint is not null);
    }

    /// <summary>A message reads "FILE:LINE: error: cause", or has less of a place.</summary>
    private static void WriteMessage(Utf8JsonWriter json, string file, string message)
    {
        string[] parts = message.StartsWith($"{file}:", StringComparison.Ordinal)
            ? message[(file.Length + 1)..].Split(':', 3, StringSplitOptions.TrimEntries)
            : [];
        json.WriteString("text", message);
        json.WriteNumber("line", Request.Count(parts.FirstOrDefault()) ?? 0);
        json.WriteBoolean("isWarning", parts is ["warning", ..] or [_, "warning", _]);
    }

    private static void WriteHtml(Utf8JsonWriter json, params (string Name, Markup Html)[] parts)
    {
        json.WriteStartObject("html");
        foreach (var (name, html) in parts)
            json.WriteString(name, html.ToString());
        json.WriteEndObject();
    }

    private static bool IsSmallLp(StoredFile model) =>
        model.Name.EndsWith(".lp", StringComparison.OrdinalIgnoreCase) && model.Bytes <= LargestEditableBytes;

    /// <summary>The editor takes only UTF-8.</summary>
    private static string? TextOf(StoredFile model)
    {
        var bytes = new byte[model.Bytes];
        using var stream = model.Open();
        var text = bytes.AsSpan(0, stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
        return System.Text.Unicode.Utf8.IsValid(text) && !text.Contains((byte)0) ? Encoding.UTF8.GetString(text) : null;
    }
}
