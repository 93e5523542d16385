using System.Globalization;
using ParallelLp.Options;
using ParallelLp.Reporting.Html;
using ParallelLp.Reporting.Text;
using ParallelLp.Ui.Http;
using ParallelLp.Ui.Work;

namespace ParallelLp.Ui.Views;

/// <summary>The parts of the page about one run, which change while it goes on.</summary>
internal static class RunView
{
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
            return $"{Paragraphs(WhyNoResult(run, ending), HowToResume(run))}{Blocks.Facts(time)}";
        var facts = Blocks.Facts(
            result.Headline.ObjectiveFact,
            ("Iterations", $"{result.Number("iterations"):N0}"),
            ("Ranks", Units.Count(run.Form.Ranks)),
            time);
        string trouble = ending.ExitCode is 0 || run.WasStopped ? "" : run.Log.Complaint;
        var warnings = result.Warnings.Select(warning => $"Warning: {warning}.");
        var remarks = Paragraphs([Relaxation(result), result.Text("message"), .. warnings, trouble, HowToResume(run)]);
        return $"{remarks}{facts}";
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

    private static Markup Paragraphs(params string[] texts) => Markup.Each(texts, Blocks.Paragraph);

    private static double Tolerance(Run run)
    {
        string? typed = run.Form.WordOf(OptionTable.Tolerance)
            ?? Environment.GetEnvironmentVariable(OptionTable.Tolerance.Variable);
        return double.TryParse(typed, CultureInfo.InvariantCulture, out double value)
            ? value
            : new SolverOptions().Tolerance;
    }

    private static string Relaxation(ResultHead result) => result.Number("relaxed_integers") is > 0 and var count
        ? $"Only the relaxation was solved, with {Units.Count((long)count, "integer variable")} taken as continuous."
        : "";

    private static string HowToResume(Run run) => run switch
    {
        { WasCutShort: false } => "",
        { Checkpoint: { } checkpoint } =>
            $"Resume carries on from the last iteration{LiftedLimit(run)}. "
            + $"To do that later, or with plp, give --resume {checkpoint.Name} with the same model and options.",
        _ when run.Form.WordOf(OptionTable.Checkpoint) is null =>
            "It cannot be resumed, since Checkpoint was not ticked under Stopping and resuming.",
        _ => "It cannot be resumed: only an interior-point iteration saves a checkpoint, and it finished none.",
    };

    private static string LiftedLimit(Run run) =>
        run.LimitReached is { } limit && run.Form.WordOf(limit) is not null ? $", without {limit.Name}" : "";

    private static string WhyNoResult(Run run, Ending ending) => run switch
    {
        { WasStopped: true } => "It was stopped before it wrote a result.",
        { Log.Complaint: { Length: > 0 } complaint } => complaint,
        _ => $"It ended with exit code {ending.ExitCode} and no result.",
    };
}
