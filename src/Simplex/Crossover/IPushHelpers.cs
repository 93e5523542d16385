using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Crossover;

/// <summary>Other processes that can take pushes. Only the thread that runs crossover calls them.</summary>
internal interface IPushHelpers
{
    int Count { get; }

    /// <summary>Has a helper begin <see cref="PushReport.Of"/>.</summary>
    void Start(int helper, IEnumerable<PushProblem> problems, long budget);

    /// <summary>Waits for that. It returns null if the helper has passed the budget.</summary>
    /// <exception cref="OutOfMemoryException">The helper's memory has run out.</exception>
    PushReport? Finish(int helper);
}

/// <summary>The results of some problems, in their order, with the counted work and the pivots of them all.</summary>
internal sealed record PushReport(List<PushState> Results, long Work, long Pivots)
{
    /// <summary>Takes their pushes one after another. Returns null once those have passed the budget.</summary>
    public static PushReport? Of(IEnumerable<PushProblem> problems, long budget, CancellationToken token)
    {
        var (all, results, pivots) = (new WorkMeter(token) { Budget = budget }, new List<PushState>(), 0L);
        long work = 0;
        try
        {
            foreach (var problem in problems)
            {
                var own = all.Branch();
                results.Add(problem.Push(own));
                (work, pivots) = (work + own.Spent, pivots + own.Pivots);
                all.Check(work);
            }
            return new PushReport(results, work, pivots);
        }
        catch (OverBudgetException)
        {
            return null;
        }
    }
}
