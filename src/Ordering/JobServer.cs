using ParallelLp.Ordering.Jobs;

namespace ParallelLp.Ordering;

/// <summary>An idle rank's side of an ordering. It keeps the last graph that it was sent, for later jobs.</summary>
internal sealed class JobServer : IDisposable
{
    private Workbench? bench;

    public int[] Answer(int[] request, CancellationToken token)
    {
        var message = new JobMessage(request);
        if (message.ReadGraph() is { } whole)
        {
            bench?.Dispose();
            bench = new Workbench(whole);
        }
        List<JobAnswer> answers = [];
        while (message.HasMore)
            answers.Add(bench!.Run(message.ReadJob(), token));
        return JobMessage.Of(answers);
    }

    public void Dispose() => bench?.Dispose();
}
