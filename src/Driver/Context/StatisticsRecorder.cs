using System.Diagnostics;

namespace ParallelLp.Driver.Context;

/// <summary>The phases whose time is reported.</summary>
internal enum TimedPhase
{
    Presolve,
    Analyse,
    Factor,
    Solve,
    Simplex,
}

/// <summary>Collects the counts and the times of one solve. No time ever steers it.</summary>
internal sealed class StatisticsRecorder
{
    private readonly long began = Stopwatch.GetTimestamp();
    private readonly long[] ticks = new long[5];

    public int Iterations { get; set; }

    public long Pivots { get; set; }

    public int Factorizations { get; set; }

    /// <summary>The first factor of the solve, and the share of it on each rank.</summary>
    public FactorSummary? Factor { get; set; }

    public IReadOnlyList<(long FactorBytes, double Flops)>? Loads { get; set; }

    /// <summary>Why the latest checkpoint was not written, if it was not.</summary>
    public SolverException? CheckpointFailure { get; set; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(began);

    public PhaseSeconds Seconds => new(
        Spent(TimedPhase.Presolve),
        Spent(TimedPhase.Analyse),
        Spent(TimedPhase.Factor),
        Spent(TimedPhase.Solve),
        Elapsed.TotalSeconds)
    {
        Simplex = Spent(TimedPhase.Simplex),
    };

    public Timing Time(TimedPhase phase) => new(ticks, phase, Stopwatch.GetTimestamp());

    private double Spent(TimedPhase phase) => (double)ticks[(int)phase] / Stopwatch.Frequency;

    /// <summary>Adds to a phase the time until it is disposed.</summary>
    public readonly struct Timing(long[] ticks, TimedPhase phase, long began) : IDisposable
    {
        public void Dispose() => ticks[(int)phase] += Stopwatch.GetTimestamp() - began;
    }
}
