using ParallelLp.Core.Memory;
using ParallelLp.ParallelCholesky.Messaging;
using ParallelLp.ParallelCholesky.Numeric;

namespace ParallelLp.ParallelCholesky.Ranks;

/// <summary>
/// Rank 0's side of what <see cref="Worker"/> does for one factor. From the beginning of an exchange to its end the
/// link counts as broken, so an exception in between leaves it so. With no other rank, every step does nothing.
/// </summary>
internal sealed unsafe class Crew
{
    private readonly ProcessGroup group;
    private readonly Link? link;
    private readonly int factor;
    private readonly Route[] routes;
    private readonly Command* command;
    private readonly Command* cancel;
    private readonly int* repaired;
    private readonly List<Transfer> cancellations;
    private CancellationToken token;

    /// <param name="group">The ranks.</param>
    /// <param name="factor">The number by which they know the factor.</param>
    /// <param name="routes">One for each rank that has a part, from rank 0 on.</param>
    /// <param name="arena">The owner of its memory.</param>
    public Crew(ProcessGroup group, int factor, Route[] routes, Arena arena)
    {
        (this.group, link, this.factor, this.routes) = (group, routes.Length > 1 ? group.Link : null, factor, routes);
        command = arena.Take<Command>(1);
        cancel = arena.Take<Command>(1);
        *cancel = new Command(Verb.Cancel);
        repaired = arena.Take<int>(routes.Length);
        cancellations = new List<Transfer>(routes.Length);
        ShouldGiveUp = PassOnCancellation;
    }

    /// <summary>
    /// Says whether the factorisation has been cancelled, and tells the other ranks when it first has.
    /// </summary>
    public Func<bool> ShouldGiveUp { get; }

    public void BeginFactor(PivotRule rule, CancellationToken cancellation)
    {
        token = cancellation;
        Begin(new Command(Verb.Factor, factor, Rule: rule), static vectors => vectors.Inputs);
    }

    /// <summary>Adds the pivots that the other ranks repaired to those that this one did.</summary>
    public int EndFactor(int total)
    {
        for (int rank = 1; rank < routes.Length; rank++)
            link!.Expect(rank, repaired + rank);
        link?.Finish(ShouldGiveUp);
        foreach (var transfer in cancellations)
            link!.Finish(transfer);
        cancellations.Clear();
        link?.IsBroken = false;
        for (int rank = 1; rank < routes.Length; rank++)
            total += repaired[rank];
        return total;
    }

    public void BeginSolve() => Begin(new Command(Verb.Solve, factor), static vectors => vectors.Pivots);

    public void EndSolve()
    {
        Collect(static vectors => vectors.Pivots);
        link?.IsBroken = false;
    }

    /// <summary>It waits for the sends to end, since a long message may move only while its sender polls.</summary>
    public void Deliver(Func<RankVectors, NativeVector> vector)
    {
        for (int rank = 1; rank < routes.Length; rank++)
            link!.Post(rank, vector(routes[rank].Vectors));
        link?.Finish();
    }

    public void Collect(Func<RankVectors, NativeVector> vector)
    {
        for (int rank = 1; rank < routes.Length; rank++)
            link!.Expect(rank, vector(routes[rank].Vectors));
        link?.Finish();
    }

    /// <summary>Records that the ranks were left at an unknown point.</summary>
    public void Abandon() => link?.IsBroken = true;

    private void Begin(Command next, Func<RankVectors, NativeVector> vector)
    {
        if (link is null)
            return;
        group.Recall();
        link.IsBroken = true;
        *command = next;
        for (int rank = 1; rank < routes.Length; rank++)
            link.Post(rank, Tags.Command, command);
        Deliver(vector);
    }

    private bool PassOnCancellation()
    {
        if (!token.IsCancellationRequested)
            return false;
        for (int rank = cancellations.Count + 1; rank < routes.Length; rank++)
            cancellations.Add(link!.StartSend(rank, Tags.Command, cancel, sizeof(Command)));
        return true;
    }
}
