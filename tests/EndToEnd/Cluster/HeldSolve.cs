using System.Globalization;

namespace ParallelLp.Tests.EndToEnd.Cluster;

/// <summary>
/// A solve that is certain to be under way, however fast or busy the machine is. From its first iteration on, the call
/// that puts a checkpoint in place does not return until the test lets it. All other threads run as usual.
/// </summary>
internal sealed class HeldSolve : IDisposable
{
    private const string Gate = $$"""
        #include <fcntl.h>
        #include <stdio.h>
        #include <string.h>
        #include <unistd.h>
        int rename(const char *from, const char *to) {
            static int saved;
            int status = renameat(AT_FDCWD, from, AT_FDCWD, to);
            const char *name = strrchr(to, '/');
            if (name && !strcmp(name + 1, "{{SolveFolder.Checkpoint}}") && saved++) {
                close(creat("held", 0600));
                while (unlink("go")) usleep(1000);
            }
            return status;
        }
        """;

    private const string Wrapper = """
        echo $$ > rank${PMI_RANK:-${OMPI_COMM_WORLD_RANK:-0}}.pid
        LD_PRELOAD=./gate.so exec "$0" "$@"
        """;

    private readonly TempFolder files;
    private readonly RunningCommand job;

    public HeldSolve(SolveFolder folder, Launch launch, int ranks, params string[] options)
    {
        files = folder.Files;
        files.Write("gate.c", Gate);
        new Command("gcc", "-shared", "-fPIC", "gate.c", "-o", "gate.so").In(files).Succeed();
        job = folder.Solve(["--checkpoint", SolveFolder.Checkpoint, .. options])
            .Under("sh", "-c", Wrapper).Under(launch, ranks).HeedingSignals().Start();
    }

    /// <summary>Waits for the first iteration. It is false if the solve ended before that.</summary>
    public bool Reached() => job.Reaches(() => File.Exists(files["held"]) && HandlesSignals(ProcessOf(0)));

    /// <summary>Signals the launcher, or plp itself where there is none.</summary>
    public void Signal(string signal)
    {
        RequireHeld();
        job.Signal(signal);
    }

    public void Signal(int rank, string signal)
    {
        RequireHeld();
        RunningCommand.Signal(ProcessOf(rank), signal);
    }

    /// <summary>
    /// Lets the solve go on, and waits twice as long after each iteration as after the one before. A signal or a timer
    /// may then be minutes late, and still come before the optimum.
    /// </summary>
    public Outcome Finish()
    {
        var pause = TimeSpan.FromMilliseconds(250);
        do
        {
            files.Write("go", "");
            pause *= 2;
        }
        while (pause < job.Timeout && !job.EndsWithin(pause));
        return job.Finish();
    }

    public void Dispose() => job.Dispose();

    /// <summary>Rank 0 sets its handlers on a thread of their own, that of SIGTERM last.</summary>
    private static bool HandlesSignals(int process)
    {
        const ulong Terminate = 1 << 14;
        string caught = File.ReadLines($"/proc/{process}/status")
            .Single(line => line.StartsWith("SigCgt:", StringComparison.Ordinal)).Split('\t')[1];
        return (ulong.Parse(caught, NumberStyles.HexNumber, provider: null) & Terminate) != 0;
    }

    private void RequireHeld()
    {
        if (!Reached())
            Assert.Fail($"ended before its first iteration: {job.Finish()}");
    }

    private int ProcessOf(int rank) => int.Parse(files.Read($"rank{rank}.pid"), provider: null);
}
