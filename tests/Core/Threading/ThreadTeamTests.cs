using ParallelLp.Core.Threading;

namespace ParallelLp.Tests.Threading;

public class ThreadTeamTests
{
    [Fact]
    public void Every_task_runs_once_and_no_thread_number_is_shared()
    {
        using var team = new ThreadTeam(4);
        var inUse = new int[team.Size];
        for (int tasks = 0; tasks < 300; tasks++)
        {
            var runs = new int[tasks];
            team.For(tasks, (index, thread) =>
            {
                Assert.Equal(1, Interlocked.Increment(ref inUse[thread]));
                team.For(2, (_, _) => runs[index]++);
                Interlocked.Decrement(ref inUse[thread]);
            });
            Assert.All(runs, count => Assert.Equal(2, count));
        }
    }

    [Fact]
    public void An_exception_reaches_the_caller_and_the_team_goes_on()
    {
        using var team = new ThreadTeam(3);
        Assert.Throws<FormatException>(() => team.For(50, (_, _) => throw new FormatException()));
        int total = 0;
        team.For(5, (index, _) => Interlocked.Add(ref total, index));
        Assert.Equal(10, total);
    }
}
