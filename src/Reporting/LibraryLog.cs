using ParallelLp.Core.Presolve;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Results;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting;

/// <summary>The command's log, written to a caller's writer whatever the caller's culture is.</summary>
internal sealed class LibraryLog(TextWriter text) : ISolveObserver
{
    private readonly SolveLog log = new(line => text.WriteLine(Printable.Text(line)));

    public void Open(string layout, Model model) => Say(() => log.Open(layout, model.Header));

    public void Began(Phase phase) => Say(() => log.Began(phase));

    public void Presolved(PresolveSummary summary) => Say(() => log.Presolved(summary));

    public void Analysed(Analysis analysis) => Say(() => log.Analysed(analysis));

    public void Iterated(in IterationRecord iteration)
    {
        var copy = iteration;
        Say(() => log.Iterated(copy));
    }

    public void Pivoted(long pivots, TimeSpan elapsed) => Say(() => log.Pivoted(pivots, elapsed));

    public void Noted(string sentence) => Say(() => log.Noted(sentence));

    public void Close(SolveRecord solve) => Say(() =>
    {
        foreach (string warning in solve.Warnings)
            log.Say("Warning", warning);
        log.Summarise(solve);
        log.Close(solve);
    });

    /// <summary>It flushes, so that a log in a file can be followed while the solve runs.</summary>
    private void Say(Action say)
    {
        InvariantCulture.Run(say);
        text.Flush();
    }
}
