using System.Globalization;
using ParallelLp.Driver.Reporting.Html;
using ParallelLp.Driver.Reporting.Text;
using ParallelLp.Ui.Http;
using ParallelLp.Ui.Work;

namespace ParallelLp.Ui.Views;

/// <summary>The parts of the page about one run, which change while it goes on.</summary>
internal static class RunView
{
    /// <summary>The report's class for the colour of a status.</summary>
    public static string Tone(string status) => status switch
    {
        "running" or "stopping" => "plain",
        "optimal" => "good",
        "infeasible" or "unbounded" or "failed" => "bad",
        _ => "open",
    };

    public static Markup Facts(Run run)
    {
        var time = ("Wall time", Units.Seconds(run.Seconds));
        if (run.Ending is not { } ending)
        {
            return run.Log.History().Iterations is [.., var last]
                ? Blocks.Facts(
                    ("Objective so far", $"{last.PrimalObjective:g9}"),
                    ("Iteration", Units.Count(last.Iteration)),
                    ("Largest error", Units.Error(last.Errors.Worst)),
                    time)
                : Blocks.Facts(time);
        }
        if (ending.Result is not { } result)
            return $"{Blocks.Paragraph(WhyNoResult(run, ending))}{Blocks.Facts(time)}";
        var facts = Blocks.Facts(
            ($"Objective ({result.Text("model", "sense")})", Units.Objective(result.Number("objective"))),
            ("Iterations", $"{result.Number("iterations"):N0}"),
            ("Ranks", Units.Count(run.Form.Ranks)),
            time);
        string trouble = ending.ExitCode is 0 || run.WasStopped ? "" : run.Log.Complaint;
        return $"{Blocks.Paragraph(result.Text("message"))}{Blocks.Paragraph(trouble)}{facts}";
    }

    public static Markup Downloads(Run run, Admission admission)
    {
        if (run.Ending is not { } ending)
            return Markup.Empty;
        Markup Link(string route, string name, string size) =>
            $"<a class=\"button\" download href=\"{admission.Link(route)}\">{name} <small>{size}</small></a>";
        var files = Markup.Each(
            ending.Files, file => Link($"files/{file.Id}", Path.GetFileName(file.Path), Units.Bytes(file.Bytes)));
        return $"<span class=\"caption\">Download</span>{files}{Link($"runs/{run.Number}/log", "log.txt", "")}";
    }

    /// <summary>The report's plots of the errors and the objectives, or none before the first iteration.</summary>
    public static Markup[] Charts(Run run) => new ConvergenceSection(run.Log.History(), Tolerance(run)).CardsFromLog();

    private static double Tolerance(Run run)
    {
        string? typed = run.Form.Settings.FirstOrDefault(setting => setting.Option.Name == "--tolerance")?.Word
            ?? Environment.GetEnvironmentVariable("PLP_TOLERANCE");
        return double.TryParse(typed, CultureInfo.InvariantCulture, out double value)
            ? value
            : new SolverOptions().Tolerance;
    }

    private static string WhyNoResult(Run run, Ending ending) => run switch
    {
        { WasStopped: true } => "It was stopped before it wrote a result.",
        { Log.Complaint: { Length: > 0 } complaint } => complaint,
        _ => $"It ended with exit code {ending.ExitCode} and no result.",
    };
}
