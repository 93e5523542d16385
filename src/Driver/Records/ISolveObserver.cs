using ParallelLp.Core.Presolve;

namespace ParallelLp.Driver.Records;

/// <summary>The stages of a solve that can take long.</summary>
internal enum Phase
{
    Presolve,
    Scale,
    Order,
    Distribute,
    Iterate,
    Verify,
}

/// <summary>
/// Receives records as a solve goes on, on the solving thread. A solve that needs a further attempt, or a search for
/// a ray, says so in a note and then reports that problem's presolve, analysis and iterations too.
/// </summary>
internal interface ISolveObserver
{
    void Began(Phase phase)
    {
    }

    void Presolved(PresolveSummary summary)
    {
    }

    void Analysed(Analysis analysis)
    {
    }

    void Iterated(in IterationInfo iteration)
    {
    }

    void Noted(string sentence)
    {
    }
}
