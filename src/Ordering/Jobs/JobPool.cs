using System.Runtime.InteropServices;
using ParallelLp.Core.Memory;
using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Greedy;

namespace ParallelLp.Ordering.Jobs;

/// <summary>
/// Runs jobs on regions of one graph, largest first, on the team's threads and the idle ranks. A plan is an async
/// method that awaits jobs, and whoever finishes a job carries the plan on. An answer depends only on its job, so the
/// plan's result does not depend on who ran what.
/// </summary>
internal sealed class JobPool(Region whole, OrderingRequest request)
{
    /// <summary>A smaller job is done sooner than it is sent.</summary>
    private const int SmallestSizeToSend = 2000;

    private readonly object gate = new();
    private readonly PriorityQueue<Ticket, long> waiting = new();
    private readonly Ticket?[] onRank = new Ticket?[request.Idle?.Count ?? 0];
    private readonly List<int> outgoing = [];
    private bool stopped;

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
    public async Task<RegionOrder> Order(
        int[] vertices, int[] eliminated, double flopLimit = double.PositiveInfinity, GreedyRule rule = GreedyRule.Fill)
    {
        if (vertices.Length == 0)
            return new RegionOrder([], 0);
        var (order, flops) = await Post(new OrderingJob(JobKind.Greedy, rule, flopLimit), vertices, eliminated);
        return new RegionOrder(order, flops).In(vertices);
    }

    /// <summary>A separator of the vertices, which must be connected.</summary>
    public Task<JobAnswer> Bisect(int[] vertices, int style, int seed, int starts) =>
        Post(new OrderingJob(JobKind.Bisection, Style: style, Seed: seed, Starts: starts), vertices, []);

    private Task<JobAnswer> Post(OrderingJob job, int[] vertices, int[] eliminated)
    {
        var ticket = new Ticket(job, vertices, eliminated, whole.SizeOf(vertices));
        lock (gate)
        {
            waiting.Enqueue(ticket, -ticket.Size);
            Monitor.PulseAll(gate);
        }
        return ticket.Answer.Task;
    }

    private T WorkOn<T>(Func<Task<T>> plan)
    {
        var result = StopAfter(plan);
        request.Team.For(request.Team.Size, (_, thread) => Serve(ownsRanks: thread == 0));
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

    private void Serve(bool ownsRanks)
    {
        using var arena = new Arena();
        var cutter = new Lazy<RegionCutter>(() => new RegionCutter(whole));
        try
        {
            while (Next(ownsRanks) is { } ticket)
            {
                if (ownsRanks)
                    FeedRanks(cutter.Value);
                ticket.Answer.SetResult(ticket.Job.Run(ticket.Cut(cutter.Value), arena, request.Token));
            }
        }
        finally
        {
            Stop();
        }
    }

    /// <summary>Waits for a job, collecting the ranks' answers meanwhile. Null once the pool has stopped.</summary>
    private Ticket? Next(bool ownsRanks)
    {
        for (var backoff = default(SpinWait); ; backoff.SpinOnce())
        {
            request.Token.ThrowIfCancellationRequested();
            bool ranksAreBusy = ownsRanks && CollectAnswers();
            lock (gate)
            {
                while (!stopped && waiting.Count == 0 && !ranksAreBusy)
                    Monitor.Wait(gate);
                if (stopped)
                    return null;
                if (waiting.TryDequeue(out var ticket, out _))
                    return ticket;
            }
        }
    }

    /// <summary>Says whether any rank is still at work.</summary>
    private bool CollectAnswers()
    {
        for (int rank = 0; rank < onRank.Length; rank++)
        {
            if (onRank[rank] is { } ticket && request.Idle!.TryFinish(rank) is { } message)
            {
                onRank[rank] = null;
                ticket.Answer.SetResult(JobAnswer.Decode(message));
            }
        }
        return Array.Exists(onRank, ticket => ticket is not null);
    }

    private void FeedRanks(RegionCutter cutter)
    {
        for (int rank; (rank = Array.IndexOf(onRank, null)) >= 0 && TakeOneToSend() is { } ticket;)
        {
            ticket.Job.Encode(ticket.Cut(cutter), outgoing);
            request.Idle!.Start(rank, CollectionsMarshal.AsSpan(outgoing));
            onRank[rank] = ticket;
        }
    }

    private Ticket? TakeOneToSend()
    {
        lock (gate)
        {
            bool worthSending = waiting.TryPeek(out var largest, out _) && largest.Size >= SmallestSizeToSend;
            return worthSending ? waiting.Dequeue() : null;
        }
    }

    private sealed record Ticket(OrderingJob Job, int[] Vertices, int[] Eliminated, long Size)
    {
        public TaskCompletionSource<JobAnswer> Answer { get; } = new();

        public Region Cut(RegionCutter cutter) =>
            Job.Kind == JobKind.Bisection ? cutter.WithoutHalo(Vertices) : cutter.WithHalo(Vertices, Eliminated);
    }
}
