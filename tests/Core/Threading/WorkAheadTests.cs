using ParallelLp.Core.Threading;

namespace ParallelLp.Tests.Threading;

public class WorkAheadTests
{
    [Fact]
    public void A_failure_reaches_only_the_reader()
    {
        Lazy<int> failed, done;
        using (var ahead = new WorkAhead(CancellationToken.None))
            (failed, done) = (ahead.Start<int>(_ => throw new FormatException()), ahead.Start(_ => 7));

        Assert.Equal((false, true), (failed.IsValueCreated, done.IsValueCreated));
        Assert.Throws<FormatException>(() => failed.Value);
        Assert.Equal(7, done.Value);
    }

    [Fact]
    public void Work_that_nobody_has_read_ends_with_its_owner()
    {
        Lazy<bool> wasCancelled;
        using (var ahead = new WorkAhead(CancellationToken.None))
            wasCancelled = ahead.Start(token => token.WaitHandle.WaitOne(TimeSpan.FromMinutes(1)));

        Assert.True(wasCancelled.IsValueCreated);
        Assert.True(wasCancelled.Value);
    }
}
