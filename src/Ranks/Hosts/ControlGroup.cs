using System.Buffers.Text;

namespace ParallelLp.Ranks.Hosts;

/// <summary>Linux's cgroups, versions 1 and 2, through which containers and batch systems limit a job.</summary>
internal static class ControlGroup
{
    /// <summary>
    /// The least memory limit of a process's group and of every group above it, or <see cref="long.MaxValue"/>.
    /// Slurm, for one, limits the job and not the task.
    /// </summary>
    /// <param name="membership">The process's list of groups, with lines "id:controllers:path".</param>
    /// <param name="mount">Where the groups are mounted.</param>
    public static long MemoryLimit(string membership, string mount)
    {
        long limit = long.MaxValue;
        foreach (string line in File.Exists(membership) ? File.ReadAllLines(membership) : [])
        {
            if (line.Split(':', 3) is not [_, var controllers, var group])
                continue;
            if (controllers.Length == 0)
                limit = Math.Min(limit, LeastUpFrom(mount, group, "memory.max"));
            else if (controllers.Split(',').Contains("memory"))
                limit = Math.Min(limit, LeastUpFrom($"{mount}/memory", group, "memory.limit_in_bytes"));
        }
        return limit;
    }

    private static long LeastUpFrom(string mount, string? group, string setting)
    {
        long least = long.MaxValue;
        for (; group is not null; group = Path.GetDirectoryName(group))
            least = Math.Min(least, Read($"{mount}{group}/{setting}"));
        return least;
    }

    private static long Read(string path)
    {
        try
        {
            return File.Exists(path) && Utf8Parser.TryParse(File.ReadAllBytes(path), out long bytes, out _)
                ? bytes
                : long.MaxValue;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return long.MaxValue;
        }
    }
}
