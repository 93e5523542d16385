using static ParallelLp.Tests.EndToEnd.Cluster.SolveFolder;

namespace ParallelLp.Tests.EndToEnd.Cluster;

public class ResumeTests
{
    [Fact]
    public void A_killed_solve_resumes_on_other_ranks_to_the_same_bits()
    {
        using var folder = Quick();
        string expected = folder.AnswerOf(folder.Solve());
        using (var job = new HeldSolve(folder, Launch.Mpich, 2))
        {
            job.Signal(0, "KILL");
            Assert.NotEqual(0, job.Finish().ExitCode);
        }

        var resumed = Plp.UnderOpenMpi(3, SolveFolder.Model, "--resume", Checkpoint, "--json", ResultFile)
            .In(folder.Files).Succeed();

        Assert.Contains("Resumed after iteration 1.", resumed.Output);
        Assert.Equal(expected, AnswerIn(folder.Result));
    }

    [Fact]
    public void A_checkpoint_that_is_damaged_or_from_another_solve_is_refused()
    {
        using var folder = Quick();
        using var other = Of("grid", 4);
        folder.Solve("--checkpoint", Checkpoint, "--iteration-limit", "2").Succeed();
        byte[] whole = File.ReadAllBytes(folder.Files[Checkpoint]);
        byte[] flipped = [.. whole];
        flipped[whole.Length / 2] ^= 1;

        Assert.Contains("damaged", Refusal(folder, flipped));
        Assert.Contains("damaged", Refusal(folder, whole[..^100]));
        Assert.Contains("another model", Refusal(other, whole));
        Assert.Contains("other numerical options", Refusal(folder, whole, "--scaling", "off"));
    }

    [NamespaceFact]
    public void A_full_disk_leaves_the_previous_checkpoint_whole()
    {
        using var folder = Quick();
        string expected = folder.AnswerOf(folder.Solve());
        folder.Solve("--checkpoint", Checkpoint, "--iteration-limit", "2").Succeed();
        byte[] previous = File.ReadAllBytes(folder.Files[Checkpoint]);
        string onSmallDisk = $"""
            mkdir disk && mount -t tmpfs -o size={previous.Length * 3 / 2} tmpfs disk && mv {Checkpoint} disk || exit 99
            "$0" "$@"
            echo $? > code
            ls disk > listing
            cp disk/{Checkpoint} .
            """;
        string[] asRoot = Environment.IsPrivilegedProcess ? [] : ["--map-root-user"];

        var outcome = folder.Solve("--resume", $"disk/{Checkpoint}", "--checkpoint", $"disk/{Checkpoint}").UnderMpich(2)
            .Under("unshare", [.. asRoot, "--mount", "sh", "-c", onSmallDisk]).Succeed();

        Assert.Contains("disk/state: error: cannot be written: no space", outcome.Error);
        Assert.Equal("1\n", folder.Files.Read("code"));
        Assert.Equal($"{Checkpoint}\n", folder.Files.Read("listing"));
        Assert.Equal(previous, File.ReadAllBytes(folder.Files[Checkpoint]));
        Assert.Equal(expected, folder.AnswerOf(folder.Solve("--resume", Checkpoint)));
    }

    private static string Refusal(SolveFolder folder, byte[] checkpoint, params string[] options)
    {
        File.WriteAllBytes(folder.Files[Checkpoint], checkpoint);
        return folder.Solve(["--resume", Checkpoint, .. options]).UnderMpich(2).Run().Expect(3).OnlyError();
    }
}
