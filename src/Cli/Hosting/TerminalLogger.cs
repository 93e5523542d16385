using Microsoft.Extensions.Logging;
using ParallelLp.Cli.Display;

namespace ParallelLp.Cli.Hosting;

/// <summary>
/// Sends the host's log to standard error at once, with the time of day, so that a killed job keeps it.
/// </summary>
internal sealed class TerminalLogger(Terminal terminal, LogLevel least) : ILoggerProvider, ILogger
{
    public ILogger CreateLogger(string categoryName) => this;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= least;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
            terminal.Warn($"{DateTime.UtcNow:yyyy-MM-dd'T'HH:mm:ss.fff'Z'} {formatter(state, exception)}");
    }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Dispose()
    {
    }
}
