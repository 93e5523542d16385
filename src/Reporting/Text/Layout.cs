using ParallelLp.Core.Threading;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Reporting.Text;

/// <summary>The ranks, threads and kernels of a solve, in words.</summary>
internal static class Layout
{
    public static string Of(ProcessGroup group, int? threads)
    {
        string each = Units.Count(ThreadTeam.SizeFor(threads ?? group.DefaultThreads), "thread");
        string layout = group.Size > 1 ? $"{group.Size} ranks of {each} over {group.Description}" : each;
        return $"{layout}, {DenseKernels.Name} kernels";
    }
}
