using System.Numerics;
using ParallelLp.Ranks.Hosts;

namespace ParallelLp.Tests.Hosts;

public sealed class HostTests : IDisposable
{
    private readonly string mount = Directory.CreateTempSubdirectory("plp-").FullName;

    public void Dispose() => Directory.Delete(mount, recursive: true);

    [Fact]
    public void Memory_that_is_written_counts_as_resident()
    {
        var block = new byte[64 << 20];
        Array.Fill(block, (byte)1);

        Assert.InRange(Host.PeakResidentBytes, block.Length, Host.MemoryBytes);
        GC.KeepAlive(block);
    }

    [Fact]
    public void The_cores_are_within_the_affinity() =>
        Assert.InRange(Host.Cores, 1, Host.Affinity().Sum(BitOperations.PopCount));

    [Theory]
    [InlineData(null, null, null, int.MaxValue)]
    [InlineData("6,2", null, null, 6)]
    [InlineData("32", "4", null, 4)]
    [InlineData("many", "0", "8", 8)]
    public void The_least_sound_count_of_threads_holds(string? openMp, string? slurm, string? pbs, int allowed)
    {
        var variables = new Dictionary<string, string?>
        {
            ["OMP_NUM_THREADS"] = openMp,
            ["SLURM_CPUS_PER_TASK"] = slurm,
            ["NCPUS"] = pbs,
        };
        Assert.Equal(allowed, Host.ThreadsAllowed(variables.GetValueOrDefault));
    }

    [Fact]
    public void A_limit_on_the_job_holds_for_its_tasks()
    {
        Write("job/memory.max", "4096\n");
        Write("job/step/memory.max", "8192\n");
        Write("job/step/task/memory.max", "max\n");

        Assert.Equal(4096, ControlGroup.MemoryLimit(Write("groups", "0::/job/step/task\n"), mount));
    }

    [Fact]
    public void A_container_of_version_1_sees_its_limit_at_the_mount()
    {
        Write("memory/memory.limit_in_bytes", "1024\n");

        Assert.Equal(1024, ControlGroup.MemoryLimit(Write("groups", "5:cpu:/\n4:memory:/docker/abc\n0::/\n"), mount));
    }

    [Fact]
    public void No_group_means_no_limit() =>
        Assert.Equal(long.MaxValue, ControlGroup.MemoryLimit(Path.Combine(mount, "absent"), mount));

    private string Write(string name, string text)
    {
        string path = Path.Combine(mount, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }
}
