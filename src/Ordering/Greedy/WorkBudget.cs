namespace ParallelLp.Ordering.Greedy;

/// <summary>
/// The work that some greedy orderings may do between them, one after another. The unit is a few nanoseconds, but it
/// is counted from the lengths of lists and never timed, so an ordering gives up at the same pivot on every machine.
/// </summary>
internal sealed class WorkBudget(double work)
{
    /// <summary>What is left, which is negative once the budget is overdrawn.</summary>
    public double Left { get; private set; } = work;

    public void Spend(double amount) => Left -= amount;
}
