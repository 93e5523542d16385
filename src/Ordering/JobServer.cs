using ParallelLp.Ordering.Jobs;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Ordering;

/// <summary>An idle rank's side of an ordering. It keeps the last graph that it was sent, for later jobs.</summary>
internal sealed class JobServer : IJobServer
{
    private JobRunner? runner;

    public int[] Answer(int[] request, CancellationToken token)
    {
        var message = new JobMessage(request);
        if (message.ReadGraph() is { } whole)
        {
            runner?.Dispose();
            runner = new JobRunner(whole);
        }
        List<JobAnswer> answers = [];
        while (message.HasMore)
            answers.Add(runner!.Run(message.ReadJob(), token));
        return JobMessage.Of(answers);
    }

    public void Dispose() => runner?.Dispose();
}
