using System.Diagnostics;

namespace ParallelLp.Driver.Session;

/// <summary>The phases whose time is reported.</summary>
internal enum Account
{
    Presolve,
    Analyse,
    Factor,
    Solve,
}

/// <summary>The time and the work of one solve. Nothing here ever steers it.</summary>
internal sealed class Ledger
{
    private readonly long began = Stopwatch.GetTimestamp();
    private readonly long[] ticks = new long[4];

    public int Factorizations { get; set; }

    /// <summary>The first factor of the solve, and the share of it on each rank.</summary>
    public FactorSummary? Factor { get; set; }

    public IReadOnlyList<(long FactorBytes, double Flops)>? Loads { get; set; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(began);

    public PhaseSeconds Seconds => new(
        Spent(Account.Presolve),
        Spent(Account.Analyse),
        Spent(Account.Factor),
        Spent(Account.Solve),
        Elapsed.TotalSeconds);

    public Timing Time(Account account) => new(ticks, account, Stopwatch.GetTimestamp());

    private double Spent(Account account) => (double)ticks[(int)account] / Stopwatch.Frequency;

    /// <summary>Charges the time until it is disposed.</summary>
    public readonly struct Timing(long[] ticks, Account account, long began) : IDisposable
    {
        public void Dispose() => ticks[(int)account] += Stopwatch.GetTimestamp() - began;
    }
}
