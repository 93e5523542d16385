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

        Assert.Equal(4096, Groups("0::/job/step/task\n").MemoryLimit());
    }

    [Fact]
    public void A_container_of_version_1_sees_its_limit_at_the_mount()
    {
        Write("memory/memory.limit_in_bytes", "1024\n");

        Assert.Equal(1024, Groups("5:cpu:/\n4:memory:/docker/abc\n0::/\n").MemoryLimit());
    }

    [Theory]
    [InlineData("250000 100000", "max 100000", 3)]
    [InlineData("800000 100000", "5000 10000", 1)]
    [InlineData("max 100000", "max 100000", long.MaxValue)]
    public void A_CPU_quota_on_a_parent_group_holds(string parent, string own, long cores)
    {
        Write("job/cpu.max", $"{parent}\n");
        Write("job/task/cpu.max", $"{own}\n");

        Assert.Equal(cores, Groups("0::/job/task\n").CpuLimit());
    }

    [Fact]
    public void A_CPU_quota_on_a_parent_group_of_version_1_holds()
    {
        Write("cpu/job/cpu.cfs_quota_us", "400000\n");
        Write("cpu/job/cpu.cfs_period_us", "100000\n");
        Write("cpu/job/task/cpu.cfs_quota_us", "-1\n");
        Write("cpu/job/task/cpu.cfs_period_us", "100000\n");

        Assert.Equal(4, Groups("3:cpuset:/\n2:cpu,cpuacct:/job/task\n0::/\n").CpuLimit());
    }

    [Fact]
    public void No_group_means_no_limit() =>
        Assert.Equal(long.MaxValue, new ControlGroup(Path.Combine(mount, "absent"), mount).MemoryLimit());

    private ControlGroup Groups(string membership) => new(Write("groups", membership), mount);

    private string Write(string name, string text)
    {
        string path = Path.Combine(mount, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }
}
