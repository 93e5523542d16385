using ParallelLp.Core.Presolve;

namespace ParallelLp.Reporting.Records;

/// <summary>The phases of a solve that can take long.</summary>
internal enum Phase
{
    Cut,
    Presolve,
    Scale,
    Order,
    Distribute,
    Iterate,
    Crossover,
    Simplex,
    Exact,
    Verify,
    Ranging,
    Conflict,
}

/// <summary>
/// Receives records as a solve goes on, on the solving thread. A solve that needs a second interior-point run says so
/// in a note, and then reports that run's analysis and iterations too.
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

    void Iterated(in IterationRecord iteration)
    {
    }

    /// <summary>Called now and then while crossover or the simplex method takes long, with the pivots so far.</summary>
    void Pivoted(long pivots, TimeSpan elapsed)
    {
    }

    void Noted(string sentence)
    {
    }
}
