using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using ParallelLp.Cli.Display;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Cli.Hosting;

/// <summary>
/// The generic host, which gives a run its diagnostic log, its shutdown signals and its progress timer. Building it
/// takes longer than solving a small model, so it is built only for that log, or on a thread of its own for which the
/// run never waits. For the same reason the <c>PLP_*</c> settings do not come from its configuration.
/// </summary>
internal sealed class RunHost : ISolveObserver, IDisposable
{
    private const string Prefix = "PLP_";
    private const string LogLevelKey = "LOG_LEVEL";

    /// <summary>
    /// How long a run with nothing to show or save leaves signals to end the process in the usual way.
    /// </summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(100);

    private readonly CancellationTokenSource stopping = new();
    private readonly ManualResetEventSlim finished = new(false, spinCount: 0);
    private readonly Lazy<IHost> host;
    private readonly Dictionary<string, string?> settings = ReadSettings();
    private bool attended;

    public RunHost(Terminal terminal, Progress progress) => host = new(() => Build(terminal, progress));

    /// <summary>Cancelled by SIGINT, SIGTERM or SIGQUIT, once <see cref="Attend"/> has started the host.</summary>
    public CancellationToken Stopping => stopping.Token;

    public string? Setting(string key) => settings.GetValueOrDefault(key);

    /// <summary>The diagnostic log of a solve, if <c>PLP_LOG_LEVEL</c> asks for one.</summary>
    public ISolveObserver? Trace() =>
        Setting(LogLevelKey) is null ? null : new SolveTrace(Service<ILoggerFactory>().CreateLogger("plp"));

    /// <summary>Starts the host in the background, if that has not been asked for already.</summary>
    public void Attend(bool atOnce)
    {
        if (attended)
            return;
        attended = true;
        // A bad setting must fail on this thread, where it is reported.
        if (Setting(LogLevelKey) is not null)
            _ = host.Value;
        new Thread(() => RunAfter(atOnce ? TimeSpan.Zero : Patience)) { IsBackground = true }.Start();
    }

    /// <summary>A small model that proves slow gets the host after all.</summary>
    public void Iterated(in IterationRecord iteration)
    {
        if (iteration.Elapsed > Patience)
            Attend(atOnce: true);
    }

    public void Dispose() => finished.Set();

    private void RunAfter(TimeSpan delay)
    {
        if (finished.Wait(delay))
            return;
        using var running = host.Value;
        using var link = Service<IHostApplicationLifetime>().ApplicationStopping.Register(Stop);
        running.Start();
        finished.Wait();
    }

    private void Stop()
    {
        if (!finished.IsSet)
            stopping.Cancel();
    }

    private T Service<T>()
        where T : notnull => host.Value.Services.GetRequiredService<T>();

    private IHost Build(Terminal terminal, Progress progress)
    {
        var builder = Host.CreateEmptyApplicationBuilder(
            new() { ApplicationName = "plp", ContentRootPath = AppContext.BaseDirectory });
        builder.Logging.AddProvider(new TerminalLogger(terminal, LevelOf(Setting(LogLevelKey))));
        builder.Logging.SetMinimumLevel(LogLevel.Debug).AddFilter("Microsoft", LogLevel.None);
        builder.Services.AddHostedService(_ => new ProgressService(progress));

        // A progress timer that finds no memory must not stop the solve as if the user had.
        builder.Services.Configure<HostOptions>(
            options => options.BackgroundServiceExceptionBehavior = BackgroundServiceExceptionBehavior.Ignore);
        return builder.Build();
    }

    private static LogLevel LevelOf(string? word) => word?.ToLowerInvariant() switch
    {
        null or "" or "none" => LogLevel.None,
        "information" or "info" => LogLevel.Information,
        "debug" => LogLevel.Debug,
        _ => throw new SolverException(
            FaultKind.Usage, $"{Prefix}{LogLevelKey} cannot be '{word}': it must be none, information or debug"),
    };

    private static Dictionary<string, string?> ReadSettings()
    {
        Dictionary<string, string?> settings = new(StringComparer.OrdinalIgnoreCase);
        foreach (string name in Environment.GetEnvironmentVariables().Keys)
        {
            if (name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase))
                settings[name[Prefix.Length..]] = Environment.GetEnvironmentVariable(name);
        }
        return settings;
    }
}
