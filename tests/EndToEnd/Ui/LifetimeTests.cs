using System.Net;

namespace ParallelLp.Tests.EndToEnd.Ui;

/// <summary>How the server and its solves start, stop and clear away.</summary>
public sealed class LifetimeTests
{
    private const string OpenMpi = "mpiexec.openmpi --allow-run-as-root --oversubscribe";

    [Theory]
    [InlineData("INT", 1, "")]
    [InlineData("HUP", 2, OpenMpi)]
    [InlineData("KILL", 2, "mpiexec.mpich")]
    public async Task However_it_ends_it_leaves_no_file_and_no_child(string signal, int ranks, string launcher)
    {
        using var server = new UiServer(command => command.With("PLP_MPIEXEC", launcher), "--no-browser");
        await server.StartLongSolveAsync(ranks);
        int[] children = server.Descendants;
        bool IsClear() =>
            !children.Any(UiServer.IsAlive) && Directory.GetFileSystemEntries(server.Temporary.Root) is [];

        server.Process.Signal(signal);
        var outcome = server.Process.Finish();

        Assert.InRange(children.Length, ranks + 1, int.MaxValue);
        Assert.True(SpinWait.SpinUntil(IsClear, server.Process.Timeout));
        outcome.Expect(signal == "KILL" ? 137 : 0);
    }

    [Fact]
    public async Task Where_MPICH_is_broken_Open_MPI_serves_and_a_stopped_solve_still_writes_its_best_point()
    {
        using var programs = new TempFolder();
        File.CreateSymbolicLink(programs["mpiexec.mpich"], "/bin/false");
        string path = $"{programs.Root}:{Environment.GetEnvironmentVariable("PATH")}";
        using var server = new UiServer(command => command.With("PATH", path), "--no-browser");
        await server.StartLongSolveAsync(2);

        var second = await server.TryPostAsync("runs", "");
        await server.PostAsync("runs/1/stop");
        var run = await server.EndOfRunAsync(1);

        Assert.Equal(HttpStatusCode.Conflict, second.Status);
        Assert.Equal("interrupted", run.Text("status"));
        Assert.Matches("^mpiexec.* --oversubscribe --bind-to none .*-n 2 plp qap-14.mps", run.Text("command"));
    }

    [Fact]
    public async Task A_solve_can_be_stopped_while_its_launcher_is_still_starting()
    {
        using var folder = new TempFolder();
        string deaf = folder.Write("launcher", "trap '' TERM; echo starting >&2; sleep 600");
        using var server = new UiServer(command => command.With("PLP_MPIEXEC", $"sh {deaf}"), "--no-browser");
        await server.PostAsync("examples/bakery.lp");
        await server.PostAsync("runs", "ranks=2");
        await server.UntilAsync("runs/1", run => run.GetProperty("lines").GetArrayLength() > 0);

        await server.PostAsync("runs/1/stop");

        Assert.Equal("stopped", (await server.EndOfRunAsync(1)).Text("status"));
    }

    [Theory]
    [InlineData("INT", 0)]
    [InlineData("KILL", 137)]
    public async Task A_launcher_that_hangs_in_its_trial_is_not_left_behind(string signal, int exitCode)
    {
        using var programs = new TempFolder();
        string hanging = programs.Write("mpiexec.mpich", "#!/bin/sh\ntouch \"$0.tried\"\nexec sleep 600\n");
        new Command("chmod", "+x", hanging).Succeed();
        string path = $"{programs.Root}:{Environment.GetEnvironmentVariable("PATH")}";
        using var server = new UiServer(command => command.With("PATH", path), "--no-browser");
        var asking = server.TryPostAsync("options", "ranks=2");
        Assert.True(server.Process.Reaches(() => File.Exists($"{hanging}.tried")));
        int[] children = server.Descendants;

        server.Process.Signal(signal);

        server.Process.Finish().Expect(exitCode);
        Assert.True(SpinWait.SpinUntil(() => !children.Any(UiServer.IsAlive), server.Process.Timeout));
        await Assert.ThrowsAsync<HttpRequestException>(() => asking);
    }

    [Fact]
    public async Task A_run_may_read_what_an_earlier_one_wrote_until_that_is_removed()
    {
        using var server = new UiServer(command => command with { Input = Workshop.Mps }, "-", "--no-browser");
        await server.PostAsync("runs", "--presolve=off&--iteration-limit=2&--checkpoint=on");
        var first = await server.EndOfRunAsync(1);
        string checkpoint = (await server.GetAsync("state")).GetProperty("inputs").EnumerateArray()
            .Single(file => file.Text("name") == "run1-checkpoint.state").Text("id");

        await server.PostAsync("runs", $"--presolve=off&--resume={checkpoint}");
        var second = await server.EndOfRunAsync(2);
        await server.PostAsync("runs/1/remove");

        Assert.Equal(("iteration limit", "optimal"), (first.Text("status"), second.Text("status")));
        Assert.Contains("--resume run1-checkpoint.state", second.Text("command"));
        Assert.Equal(HttpStatusCode.BadRequest, (await server.TryPostAsync("runs", $"--resume={checkpoint}")).Status);
        await server.PostAsync("runs");
        Assert.Empty(Directory.GetFiles(server.Temporary.Root, "checkpoint.state", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task The_users_own_model_is_never_deleted_and_is_read_again_when_it_changes()
    {
        using var folder = new TempFolder();
        using var server = new UiServer(folder.Write("own.mps", "not yet a model"));
        await server.UntilAsync("model", model => model.GetProperty("messages").GetArrayLength() > 0);

        File.SetLastWriteTimeUtc(folder.Write("own.mps", Workshop.Mps), DateTime.UtcNow.AddHours(1));
        await server.PostAsync("options");
        await server.UntilAsync("model", model => model.GetProperty("html").Text("overview").Contains("workshop"));
        await server.PostAsync("examples/bakery.lp");
        await server.PostAsync("quit");

        server.Process.Finish().Expect(0);
        Assert.Equal(Workshop.Mps, folder.Read("own.mps"));
        Assert.Empty(Directory.GetFileSystemEntries(server.Temporary.Root));
    }

    [Fact]
    public void What_prevents_a_start_is_said_in_one_line()
    {
        using var server = new UiServer();
        using var folder = new TempFolder();
        Command Ui(params string[] words) => Plp.Alone(["ui", "--no-browser", .. words]).With("TMPDIR", folder.Root);

        Assert.Contains("cannot listen on port", Ui("--port", $"{server.Address.Port}").Run().Expect(1).Error);
        Assert.Equal("absent.mps: error: there is no such file\n", Ui("absent.mps").Run().Expect(3).Error);
        Assert.Contains("cannot make a folder", Ui().With("TMPDIR", folder["absent"]).Run().Expect(1).Error);
        Assert.Contains("without a launcher", Ui().UnderMpich(2).Run().Expect(1).Error);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }
}
