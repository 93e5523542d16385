using ParallelLp.Core.Threading;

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

    public MemoryMeter Memory { get; } = new();

    /// <summary>The basis changes so far.</summary>
    public long Pivots { get; private set; }

    /// <summary>Called after every basis change, for a log of progress.</summary>
    public Action? Pivoted { get; set; }

    /// <summary>
    /// Hears, on the caller's thread, the work and the pivots of <see cref="Share"/> that are not yet counted here.
    /// </summary>
    public Action<long, long>? Shared { get; set; }

    /// <summary>
    /// Hears the work at every <see cref="Check"/>, for a limit that is not known beforehand. It may throw.
    /// </summary>
    public Action<double>? Checked { get; set; }

    /// <summary>
    /// Whether the tasks of <see cref="Share"/> must take turns on this meter: under a limit on memory, or one that is
    /// <see cref="Checked"/>.
    /// </summary>
    public bool TakesTurns => Checked is not null || Memory.Limit is not null;

    /// <summary>Counts from zero again, for another solve with the same factor.</summary>
    public void Restart(CancellationToken next) => (Spent, Pivots, token) = (0, 0, next);

    public void Add(long operations) => Spent += operations;

    /// <summary>
    /// A meter for another thread, with what is left of the budget. Its work must be added afterward.
    /// </summary>
    public WorkMeter Branch() => new(token) { Budget = Budget == long.MaxValue ? Budget : Budget - Spent };

    /// <summary>
    /// Runs independent tasks on a team's threads, each with a meter of its own. Whether they pass the budget does not
    /// depend on the threads, and if they do, none of their pivots is counted.
    /// </summary>
    /// <param name="team">The threads.</param>
    /// <param name="tasks">How many there are.</param>
    /// <param name="task">Runs one.</param>
    /// <param name="elsewhere">Waits for more such tasks, which others have run, and returns their counts.</param>
    public void Share(
        ThreadTeam team, int tasks, Action<int, WorkMeter> task, Func<(long Work, long Pivots)>? elsewhere = null)
    {
        if (TakesTurns)
        {
            long held = Memory.Held;
            for (int index = 0; index < tasks; index++, Memory.ReleaseTo(held))
                task(index, this);
            return;
        }

        long work = 0, pivots = 0;
        team.For(tasks, (index, thread) =>
        {
            var branch = Branch();
            if (thread == 0 && Shared is { } report)
                branch.Pivoted = () => report(work + branch.Spent, pivots + branch.Pivots);
            task(index, branch);
            Interlocked.Add(ref pivots, branch.Pivots);
            Check(Interlocked.Add(ref work, branch.Spent));
        });
        var others = elsewhere?.Invoke() ?? default;
        Check(work += others.Work);
        for (pivots += others.Pivots; pivots > 0; pivots--)
            CountPivot();
        Add(work);
    }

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
