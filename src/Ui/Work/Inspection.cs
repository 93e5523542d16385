using System.Collections.Immutable;
using ParallelLp.Reporting.Text;
using ParallelLp.Ui.Children;
using ParallelLp.Ui.Files;

namespace ParallelLp.Ui.Work;

/// <summary>What has been found out about a model so far.</summary>
/// <param name="Revision">Counts the changes to the rest.</param>
/// <param name="Html">The overview that the child last sent.</param>
/// <param name="Messages">Its warnings and errors.</param>
/// <param name="ExitCode">Null while it is at work.</param>
internal sealed record Findings(long Revision, string Html, ImmutableList<string> Messages, int? ExitCode);

/// <summary>
/// The reading and analysis of a model before it is solved. A child does them, so that they can be dropped at any
/// moment, and the server never holds a large model.
/// </summary>
internal sealed class Inspection
{
    /// <summary>The command that the child is started with. It is not for users.</summary>
    public const string Command = "ui-inspect";

    private const int MostMessages = 200;

    private readonly Lock gate = new();
    private readonly Changes changes;
    private readonly Child child;

    public Inspection(long number, StoredFile model, string[] options, Watchdog watchdog, Changes changes)
    {
        (Number, Model, Options, this.changes) = (number, model, options, changes);
        Findings = new Findings(0, "", [], null);
        child = new Child(watchdog, [.. Programs.Plp, Command, model.Path, .. options], Show, Warn);
        _ = FinishAsync();
    }

    public long Number { get; }

    public StoredFile Model { get; }

    public string[] Options { get; }

    public Findings Findings { get; private set; }

    public void Abandon() => child.Kill();

    private void Show(string html) => Update(found => found with { Html = html });

    /// <summary>Once the list is full its last place is reused, since an error comes after all the warnings.</summary>
    private void Warn(string line) => Update(found => found with
    {
        Messages = [.. found.Messages.Take(MostMessages - 1), Printable.Text(Model.Rename(line))],
    });

    private async Task FinishAsync()
    {
        int exitCode = await child.Exit;
        Update(found => found with { ExitCode = exitCode });
    }

    private void Update(Func<Findings, Findings> change)
    {
        lock (gate)
            Findings = change(Findings) with { Revision = Findings.Revision + 1 };
        changes.Announce();
    }
}
