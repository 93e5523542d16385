namespace ParallelLp.Simplex.Factorisation;

/// <summary>
/// Counts the work of crossover and the simplex method, and stops them at a budget. The unit is one indexed
/// multiply-add. No clock is read, so a budget ends at the same pivot on every machine.
/// </summary>
internal sealed class WorkMeter(CancellationToken token = default)
{
    public long Spent { get; private set; }

    /// <summary>The total of <see cref="Spent"/> at which <see cref="Check"/> throws.</summary>
    public long Budget { get; set; } = long.MaxValue;

    /// <summary>The basis changes so far.</summary>
    public long Pivots { get; private set; }

    /// <summary>Called after every basis change, for a log of progress.</summary>
    public Action? Pivoted { get; set; }

    /// <summary>
    /// Hears the work at every <see cref="Check"/>, for a limit that is not known beforehand. It may throw.
    /// </summary>
    public Action<double>? Checked { get; set; }

    /// <summary>Counts from zero again, for another solve with the same factor.</summary>
    public void Restart(CancellationToken next) => (Spent, Pivots, token) = (0, 0, next);

    public void Add(long operations) => Spent += operations;

    /// <summary>
    /// A meter for another thread, with what is left of the budget. Its work must be added afterward.
    /// </summary>
    public WorkMeter Branch() => new(token) { Budget = Budget == long.MaxValue ? Budget : Budget - Spent };

    public void CountPivot()
    {
        Pivots++;
        Pivoted?.Invoke();
    }

    /// <summary>Does a short piece of work that no limit and no cancellation may cut off.</summary>
    public void Unlimited(Action work)
    {
        var limits = (Budget, Checked, token);
        (Budget, Checked, token) = (long.MaxValue, null, default);
        try
        {
            work();
        }
        finally
        {
            (Budget, Checked, token) = limits;
        }
    }

    /// <summary>Throws if the solve is cancelled, or if the work that is still to come would pass the budget.</summary>
    public void Check(double stillToCome = 0)
    {
        token.ThrowIfCancellationRequested();
        if (Budget < long.MaxValue && Spent + stillToCome > Budget)
            throw new OverBudgetException();
        Checked?.Invoke(Spent + stillToCome);
    }
}

/// <summary>The counted work has passed the budget of a <see cref="WorkMeter"/>.</summary>
internal sealed class OverBudgetException() : Exception("The budget of work is spent.");
