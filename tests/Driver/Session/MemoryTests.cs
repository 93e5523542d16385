using ParallelLp.Driver.Session;
using ParallelLp.Ranks.Groups;
using ParallelLp.Reporting.Records;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Session;

public class MemoryTests
{
    [Fact]
    public void The_analysis_and_the_scaled_matrix_are_garbage_once_the_iterations_begin()
    {
        var watcher = new Watcher();
        var options = Solves.Serial with { System = NewtonSystem.Normal, DenseColumns = DenseColumns.Off };
        using var group = ProcessGroup.Alone();

        var result = SolveSession.Solve(
            PlantedLp.AsModel(Solves.WithDenseColumns(100, 0)), options, group, watcher, CancellationToken.None);

        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal([false, false, false], watcher.AliveWhileIterating);
    }

    private sealed class Watcher : ISolveObserver
    {
        private WeakReference[] watched = [];

        public bool[] AliveWhileIterating { get; private set; } = [];

        public void Analysed(Analysis analysis) =>
            watched = [new(analysis.Graph), new(analysis.Symbolic), new(analysis.Symbolic!.Form.Product)];

        public void Began(Phase phase)
        {
            if (phase != Phase.Iterate)
                return;
            GC.Collect();
            AliveWhileIterating = Array.ConvertAll(watched, reference => reference.IsAlive);
        }
    }
}
