using ParallelLp.Core.Presolve;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Reporting;

/// <summary>Passes each record of a solve to every observer that is present.</summary>
internal sealed class Observers(ISolveObserver?[] observers) : ISolveObserver
{
    public void Began(Phase phase) => Array.ForEach(observers, observer => observer?.Began(phase));

    public void Presolved(PresolveSummary summary) =>
        Array.ForEach(observers, observer => observer?.Presolved(summary));

    public void Analysed(Analysis analysis) => Array.ForEach(observers, observer => observer?.Analysed(analysis));

    public void Pivoted(long pivots, TimeSpan elapsed) =>
        Array.ForEach(observers, observer => observer?.Pivoted(pivots, elapsed));

    public void Noted(string sentence) => Array.ForEach(observers, observer => observer?.Noted(sentence));

    public void Iterated(in IterationRecord iteration)
    {
        foreach (var observer in observers)
            observer?.Iterated(iteration);
    }
}
