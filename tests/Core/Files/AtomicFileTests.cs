using System.Diagnostics;
using System.Runtime.Versioning;
using ParallelLp.Core.Files;

namespace ParallelLp.Tests.Files;

[SupportedOSPlatform("linux")]
public sealed class AtomicFileTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_failure_leaves_the_old_file_and_no_draft()
    {
        const int NoSpace = 28;
        File.WriteAllText(folder["out"], "old");
        var fault = Assert.Throws<SolverException>(() => AtomicFile.Write(folder["out"], stream =>
        {
            WriteNew(stream);
            throw new IOException("the draft's name", NoSpace);
        }));
        Assert.Equal($"{folder["out"]}: error: cannot be written: no space left on device", fault.Message);
        Assert.Equal("old", File.ReadAllText(folder["out"]));
        Assert.Equal(["out"], folder.Names);
    }

    [Fact]
    public void A_file_that_leaves_the_page_cache_as_it_is_written_comes_back_whole()
    {
        var bytes = new byte[20_000_003];
        new Random(1).NextBytes(bytes);

        AtomicFile.Write(folder["out"], stream =>
        {
            stream.WriteByte(bytes[0]);
            foreach (byte[] piece in bytes.Skip(1).Chunk(50_001))
                stream.Write(piece, 0, piece.Length);
        });

        Assert.True(bytes.AsSpan().SequenceEqual(File.ReadAllBytes(folder["out"])));
    }

    [Fact]
    public void A_link_and_the_permissions_are_kept()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.WriteAllText(folder["target"], "old");
        File.SetUnixFileMode(folder["target"], Private);
        File.CreateSymbolicLink(folder["link"], "target");
        File.CreateSymbolicLink(folder["loose"], "absent");
        AtomicFile.Write(folder["link"], WriteNew, durable: true);
        AtomicFile.Write(folder["loose"], WriteNew);
        Assert.Equal("target", new FileInfo(folder["link"]).LinkTarget);
        Assert.Equal(("new", "new"), (File.ReadAllText(folder["target"]), File.ReadAllText(folder["absent"])));
        Assert.Equal(Private, File.GetUnixFileMode(folder["target"]));
    }

    [Fact(Timeout = 60_000)]
    public async Task A_pipe_is_written_in_place()
    {
        using var maker = Process.Start("mkfifo", [folder["pipe"]]);
        await maker.WaitForExitAsync();
        AtomicFile.RequireWritable(folder["pipe"]);
        var reader = Task.Run(() => File.ReadAllText(folder["pipe"]));
        AtomicFile.Write(folder["pipe"], WriteNew);
        Assert.Equal("new", await reader);
        Assert.True(FileKind.IsSpecial(folder["pipe"]));
    }

    [Fact]
    public void The_longest_name_can_be_written()
    {
        string name = new('n', 255);
        AtomicFile.RequireWritable(folder[name]);
        Assert.Empty(folder.Names);
        AtomicFile.Write(folder[name], WriteNew);
        Assert.Equal([name], folder.Names);
    }

    [Theory]
    [InlineData("absent/out", "its folder does not exist")]
    [InlineData(".", "it is a folder")]
    public void A_path_that_cannot_be_written_is_found_beforehand(string name, string cause)
    {
        var fault = Assert.Throws<SolverException>(() => AtomicFile.RequireWritable(folder[name]));
        Assert.Equal((FaultKind.Usage, folder[name]), (fault.Kind, fault.File));
        Assert.Equal($"cannot be written: {cause}", fault.Cause);
    }

    private static void WriteNew(Stream stream) => stream.Write("new"u8);
}
