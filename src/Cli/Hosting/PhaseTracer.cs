using ParallelLp.Ranks.Tracing;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Cli.Hosting;

/// <summary>Names rank 0's tasks in the trace after the phase that they belong to.</summary>
internal sealed class PhaseTracer(Tracer tracer) : ISolveObserver
{
    public void Began(Phase phase) => tracer.BeginPhase(phase switch
    {
        Phase.Cut => Operation.Cut,
        Phase.Presolve => Operation.Presolve,
        Phase.Scale => Operation.Scale,
        Phase.Order => Operation.Order,
        Phase.Distribute => Operation.Distribute,
        Phase.Iterate => Operation.Judge,
        Phase.Crossover => Operation.Crossover,
        Phase.Simplex => Operation.Simplex,
        Phase.Exact => Operation.Exact,
        Phase.Verify => Operation.Check,
        Phase.Ranging => Operation.Ranging,
        Phase.Conflict => Operation.Conflict,
        _ => Operation.Control,
    });
}
