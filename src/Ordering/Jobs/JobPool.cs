using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Greedy;
using ParallelLp.Ordering.Requests;

namespace ParallelLp.Ordering.Jobs;

/// <summary>
/// Runs jobs on subgraphs of one graph, largest first, on the team's threads and the idle ranks. A plan is an async
/// method that awaits jobs, and whoever finishes a job carries the plan on. An answer depends only on its job, so the
/// plan's result does not depend on who ran what.
/// </summary>
internal sealed class JobPool(Subgraph whole, OrderingRequest request)
{
    /// <summary>A smaller job is done sooner than it is sent.</summary>
    private const int SmallestSizeToSend = 200;

    /// <summary>A rank is sent the graph only for a job of at least this share of it.</summary>
    private const double ShareWorthTheGraph = 0.02;

    /// <summary>
    /// This rank can send more only between two of its own jobs. So another rank gets a batch of up to this many times
    /// the size of the job that starts here, and does not run dry meanwhile.
    /// </summary>
    private const int Lead = 4;

    private readonly object gate = new();
    private readonly PriorityQueue<PendingJob, long> waiting = new();
    private readonly List<PendingJob>?[] onRank = new List<PendingJob>?[request.Idle?.Count ?? 0];
    private readonly bool[] hasGraph = new bool[request.Idle?.Count ?? 0];
    private readonly JobRequests requests = new(whole);
    private bool stopped;

    /// <summary>Other work, which one of the threads does before it takes any job.</summary>
    public Action? Beside { get; init; }

    /// <summary>Works on one plan until it ends. A job that throws ends it at once, and may leave ranks busy.</summary>
    public T Run<T>(Func<Task<T>> plan)
    {
        // Under a caller's context or scheduler, the steps of the plan would be posted to a thread that is busy here.
        var context = SynchronizationContext.Current;
        SynchronizationContext.SetSynchronizationContext(null);
        try
        {
            var work = new Task<T>(() => WorkOn(plan));
            work.RunSynchronously(TaskScheduler.Default);
            return work.GetAwaiter().GetResult();
        }
        finally
        {
            SynchronizationContext.SetSynchronizationContext(context);
        }
    }

    /// <summary>A greedy order of the vertices, as they are once <paramref name="eliminated"/> have gone.</summary>
    public async Task<SubgraphOrder> Order(
        int[] vertices, int[] eliminated, double flopLimit = double.PositiveInfinity, GreedyRule rule = GreedyRule.Fill)
    {
        if (vertices.Length == 0)
            return new SubgraphOrder([], 0);
        var (order, flops) = await Post(new JobSettings(JobKind.Greedy, rule, flopLimit), vertices, eliminated);
        return new SubgraphOrder(order, flops).In(vertices);
    }

    /// <summary>A separator of the vertices, which must be connected.</summary>
    public Task<JobAnswer> Bisect(int[] vertices, int style, int seed, int starts) =>
        Post(new JobSettings(JobKind.Bisection, Style: style, Seed: seed, Starts: starts), vertices, []);

    private Task<JobAnswer> Post(JobSettings settings, int[] vertices, int[] eliminated)
    {
        var pending = new PendingJob(new OrderingJob(settings, vertices, eliminated), whole.SizeOf(vertices));
        lock (gate)
        {
            waiting.Enqueue(pending, -pending.Size);
            Monitor.PulseAll(gate);
        }
        return pending.Answer.Task;
    }

    private T WorkOn<T>(Func<Task<T>> plan)
    {
        var result = StopAfter(plan);
        request.Team.For(request.Team.Size, (task, thread) => Serve(ownsRanks: thread == 0, task == 0 ? Beside : null));
        return result.GetAwaiter().GetResult();
    }

    private async Task<T> StopAfter<T>(Func<Task<T>> plan)
    {
        try
        {
            return await plan();
        }
        finally
        {
            Stop();
        }
    }

    private void Stop()
    {
        lock (gate)
        {
            stopped = true;
            Monitor.PulseAll(gate);
        }
    }

    private void Serve(bool ownsRanks, Action? first)
    {
        using var runner = new JobRunner(whole);
        try
        {
            first?.Invoke();
            while (Next(ownsRanks) is { } pending)
            {
                if (ownsRanks)
                    FeedRanks(pending.Size);
                pending.Answer.SetResult(runner.Run(pending.Job, request.Token));
            }
        }
        finally
        {
            Stop();
        }
    }

    /// <summary>Waits for a job, collecting the ranks' answers meanwhile. Null once the pool has stopped.</summary>
    private PendingJob? Next(bool ownsRanks)
    {
        for (var backoff = default(SpinWait); ; backoff.SpinOnce(sleep1Threshold: -1))
        {
            request.Token.ThrowIfCancellationRequested();
            bool ranksAreBusy = ownsRanks && CollectAnswers();
            lock (gate)
            {
                while (!stopped && waiting.Count == 0 && !ranksAreBusy)
                    Monitor.Wait(gate);
                if (stopped)
                    return null;
                if (waiting.TryDequeue(out var pending, out _))
                    return pending;
            }
        }
    }

    /// <summary>Says whether any rank is still at work.</summary>
    private bool CollectAnswers()
    {
        for (int rank = 0; rank < onRank.Length; rank++)
        {
            if (onRank[rank] is not { } batch || request.Idle!.TryFinish(rank) is not { } answers)
                continue;
            onRank[rank] = null;
            var message = new JobMessage(answers);
            foreach (var pending in batch)
                pending.Answer.SetResult(message.ReadAnswer());
        }
        return Array.Exists(onRank, batch => batch is not null);
    }

    private void FeedRanks(long ownSize)
    {
        for (int rank; (rank = Array.IndexOf(onRank, null)) >= 0 && TakeBatch(rank, ownSize) is [_, ..] batch;)
        {
            var jobs = batch.Select(pending => pending.Job);
            request.Idle!.Start(rank, requests.For(jobs, withGraph: !hasGraph[rank]));
            (onRank[rank], hasGraph[rank]) = (batch, true);
        }
    }

    /// <summary>The largest jobs that wait, up to the rank's share of them.</summary>
    private List<PendingJob> TakeBatch(int rank, long ownSize)
    {
        double least = Math.Max(SmallestSizeToSend, hasGraph[rank] ? 0 : ShareWorthTheGraph * whole.Graph.Arcs);
        List<PendingJob> batch = [];
        lock (gate)
        {
            if (!waiting.TryPeek(out var largest, out _) || largest.Size < least)
                return batch;
            int share = waiting.Count / (onRank.Length + request.Team.Size) + 1;
            for (long size = 0; batch.Count < share && size < Lead * ownSize; size += batch[^1].Size)
                batch.Add(waiting.Dequeue());
        }
        return batch;
    }

    private sealed record PendingJob(OrderingJob Job, long Size)
    {
        public TaskCompletionSource<JobAnswer> Answer { get; } = new();
    }
}
