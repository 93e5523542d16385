using System.Text;
using ParallelLp.Cli.Display;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Tests.Cli.Display;

public sealed class ProgressTests : IDisposable
{
    private readonly MemoryStream screen = new();
    private readonly ManualClock clock = new();

    private string Shown => Encoding.UTF8.GetString(screen.ToArray());

    public void Dispose() => screen.Dispose();

    [Fact]
    public void A_pipe_gets_plain_lines_ever_more_rarely()
    {
        var progress = new Progress(new Terminal(screen, Stream.Null), clock);

        progress.Began(Phase.Order);
        Pass(progress, 20);
        progress.Iterated(new IterationRecord { Iteration = 3 });
        Pass(progress, 20);

        Assert.Equal("... ordering, 1 s\n... ordering, 4 s\n... ordering, 16 s\n... iteration 4, 16 s\n", Shown);
    }

    [Fact]
    public void A_terminal_gets_one_line_that_is_erased_before_the_next()
    {
        var terminal = new Terminal(screen, screen, canRedraw: true);
        var progress = new Progress(terminal, clock);

        using (progress.Show("reading"))
        {
            Pass(progress, 1);
            terminal.Warn("odd");
        }
        Pass(progress, 5);

        Assert.Equal("\r\e[K... reading, 1 s\r\e[Kodd\n", Shown);
    }

    [Fact]
    public void A_quiet_run_shows_none()
    {
        var progress = new Progress(new Terminal(screen, screen), clock) { Hidden = true };

        progress.Began(Phase.Presolve);
        Pass(progress, 5);

        Assert.Empty(Shown);
    }

    private void Pass(Progress progress, int seconds)
    {
        for (int tick = 0; tick < seconds * clock.TimestampFrequency; tick++)
        {
            clock.Ticks++;
            progress.Tick();
        }
    }

    private sealed class ManualClock : TimeProvider
    {
        public long Ticks { get; set; }

        public override long TimestampFrequency => 4;

        public override long GetTimestamp() => Ticks;
    }
}
