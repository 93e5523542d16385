using Microsoft.Extensions.Hosting;
using ParallelLp.Cli.Display;

namespace ParallelLp.Cli.Hosting;

/// <summary>Gives <see cref="Progress"/> its turns to speak while the solving thread is busy.</summary>
internal sealed class ProgressService(Progress progress) : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(250);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period);
        while (!progress.Hidden && await timer.WaitForNextTickAsync(stoppingToken))
            progress.Tick();
    }
}
