using System.Globalization;

namespace ParallelLp.Ranks.Hosts;

/// <summary>
/// Linux's cgroups, versions 1 and 2, through which containers and batch systems limit a job. A limit on any group
/// above a process's own holds too: Slurm, for one, limits the job and not the task.
/// </summary>
/// <param name="Membership">The file that lists the process's groups, with lines "id:controllers:path".</param>
/// <param name="Mount">Where the groups are mounted.</param>
internal sealed record ControlGroup(string Membership, string Mount)
{
    public static ControlGroup OfThisProcess => new("/proc/self/cgroup", "/sys/fs/cgroup");

    /// <summary>In bytes, or <see cref="long.MaxValue"/>.</summary>
    public long MemoryLimit() => Least(
        "memory", folder => Number($"{folder}/memory.limit_in_bytes"), folder => Number($"{folder}/memory.max"));

    /// <summary>The CPU time allowed in a period, in cores and rounded up, or <see cref="long.MaxValue"/>.</summary>
    public long CpuLimit() => Least(
        "cpu",
        folder => Cores(Number($"{folder}/cpu.cfs_quota_us"), Number($"{folder}/cpu.cfs_period_us")),
        folder => Cores(Number($"{folder}/cpu.max"), Number($"{folder}/cpu.max", word: 1)));

    private static long? Cores(long? quota, long? period) => (quota + period - 1) / period;

    /// <summary>The least limit of a controller, given how each version keeps it in a group's folder.</summary>
    private long Least(string controller, Func<string, long?> inVersion1, Func<string, long?> inVersion2)
    {
        long least = long.MaxValue;
        foreach (string line in Read(Membership).Split('\n'))
        {
            if (line.Split(':', 3) is not [_, var controllers, var own])
                continue;
            bool isVersion2 = controllers.Length == 0;
            if (!isVersion2 && !controllers.Split(',').Contains(controller))
                continue;
            for (string? group = own; group is not null; group = Path.GetDirectoryName(group))
            {
                long? limit = isVersion2 ? inVersion2($"{Mount}{group}") : inVersion1($"{Mount}/{controller}{group}");
                least = Math.Min(least, limit ?? long.MaxValue);
            }
        }
        return least;
    }

    /// <summary>Null where the file sets no limit, which it writes as "max" or as −1.</summary>
    private static long? Number(string path, int word = 0) =>
        long.TryParse(Read(path).Split(' ').ElementAtOrDefault(word), CultureInfo.InvariantCulture, out long number)
        && number > 0 ? number : null;

    private static string Read(string path)
    {
        try
        {
            return File.Exists(path) ? File.ReadAllText(path) : "";
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
