using ParallelLp.Reporting.Records;

namespace ParallelLp.Cli.Display;

/// <summary>
/// Says what a run is busy with once that has taken a second. A terminal gets one line that counts up and then
/// vanishes. A pipe gets plain lines, ever more rarely, and none for an iteration of ordinary length.
/// </summary>
internal sealed class Progress(Terminal terminal, TimeProvider clock) : ISolveObserver
{
    private const double FirstSeconds = 1;
    private const double FirstPipedIterationSeconds = 16;
    private const double Rarer = 4;

    private readonly Lock gate = new();
    private string? activity;
    private int? iterationsDone;
    private long began;
    private double dueSeconds;

    public bool Hidden { get; set; }

    /// <summary>Names the activity until the result is disposed.</summary>
    public Scope Show(string name)
    {
        Switch(name);
        return new Scope(this);
    }

    public void Began(Phase phase) => Switch(phase switch
    {
        Phase.Cut => "cutting the model into domains",
        Phase.Presolve => "presolving",
        Phase.Scale => "scaling",
        Phase.Order => "ordering",
        Phase.Distribute => "laying out the factor",
        Phase.Crossover => "crossing over to a vertex",
        Phase.Simplex => "pivoting",
        Phase.Exact => "solving exactly",
        Phase.Ranging => "finding the ranges",
        Phase.Conflict => "narrowing down the cause",
        Phase.Iterate => "finding the starting point",
        _ => "checking the answer",
    });

    public void Iterated(in IterationRecord iteration) => Switch("iteration", iteration.Iteration);

    public void Tick()
    {
        lock (gate)
        {
            double seconds = clock.GetElapsedTime(began).TotalSeconds;
            if (Hidden || activity is null || seconds < dueSeconds)
                return;
            string line = $"... {activity}{(iterationsDone is { } done ? $" {done + 1}" : "")}, {(int)seconds} s";
            if (terminal.CanRedraw)
            {
                terminal.ShowProgress(line);
                return;
            }
            terminal.Print(line);
            dueSeconds = Rarer * Math.Floor(seconds);
        }
    }

    private void Switch(string? name, int? iterations = null)
    {
        lock (gate)
        {
            (activity, iterationsDone, began) = (name, iterations, clock.GetTimestamp());
            dueSeconds = iterations is null || terminal.CanRedraw ? FirstSeconds : FirstPipedIterationSeconds;
            terminal.ClearProgress();
        }
    }

    internal readonly struct Scope(Progress progress) : IDisposable
    {
        public void Dispose() => progress.Switch(null);
    }
}
