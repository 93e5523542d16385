using Microsoft.Extensions.Logging;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Cli.Hosting;

/// <summary>The diagnostic log: phases and notes as information, and iterations at the debug level.</summary>
internal sealed partial class SolveTrace(ILogger logger) : ISolveObserver
{
    [LoggerMessage(LogLevel.Information, "phase {Phase}")]
    public partial void Began(Phase phase);

    [LoggerMessage(LogLevel.Information, "note {Sentence}")]
    public partial void Noted(string sentence);

    public void Iterated(in IterationRecord iteration) =>
        Iterated(iteration.Iteration, iteration.Mu, iteration.PrimalStep, iteration.DualStep, iteration.Correctors);

    [LoggerMessage(LogLevel.Debug, "iteration {Number} mu {Mu} steps {Primal} {Dual} correctors {Correctors}")]
    private partial void Iterated(int number, double mu, double primal, double dual, int correctors);
}
