using ParallelLp.Core.Presolve;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Reporting.Results;

/// <summary>What a solve said as it went, kept for a report or a PCx log.</summary>
/// <param name="keepsPatterns">Whether the analysis keeps the graph and the factor's shape, which are large.</param>
internal sealed class SolveHistory(bool keepsPatterns = true) : ISolveObserver
{
    /// <summary>That of the first interior-point run, or null if the solve ended before there was one.</summary>
    public Analysis? Analysis { get; private set; }

    /// <summary>That of the first interior-point run, or null if there was no presolve.</summary>
    public PresolveSummary? Presolve { get; private set; }

    public List<IterationRecord> Iterations { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>The same history with another analysis.</summary>
    public SolveHistory With(Analysis analysis)
    {
        var copy = (SolveHistory)MemberwiseClone();
        copy.Analysis = analysis;
        return copy;
    }

    public void Presolved(PresolveSummary summary) => Presolve ??= summary;

    public void Analysed(Analysis analysis) => Analysis ??=
        keepsPatterns ? analysis : analysis with { Graph = null, Elimination = null, Symbolic = null };

    public void Iterated(in IterationRecord iteration) => Iterations.Add(iteration);

    public void Noted(string sentence) => Notes.Add(sentence);
}
