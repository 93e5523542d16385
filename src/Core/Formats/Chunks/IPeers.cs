namespace ParallelLp.Core.Formats.Chunks;

/// <summary>The ranks that read a file together. All call the members that name no rank in the same order.</summary>
internal interface IPeers
{
    int Rank { get; }

    int Size { get; }

    /// <summary>Sends items whose number the receiver knows.</summary>
    void Send<T>(int to, ReadOnlySpan<T> items)
        where T : unmanaged;

    void Receive<T>(int from, Span<T> items)
        where T : unmanaged;

    /// <summary>Returns rank 0's array on every rank.</summary>
    T[] Broadcast<T>(T[]? array)
        where T : unmanaged;

    /// <summary>Returns each rank's array on rank 0, and none elsewhere.</summary>
    T[][] Gather<T>(T[] own)
        where T : unmanaged;

    /// <summary>Sends an array to each rank, and returns the one that each has sent here.</summary>
    T[][] AllToAll<T>(T[][] byRank)
        where T : unmanaged;

    /// <exception cref="OperationCanceledException">On all ranks, if rank 0 has been cancelled.</exception>
    void StopIfCancelled();
}

/// <summary>One process with no other ranks.</summary>
internal sealed class NoPeers(CancellationToken token) : IPeers
{
    public int Rank => 0;

    public int Size => 1;

    public void Send<T>(int to, ReadOnlySpan<T> items)
        where T : unmanaged => throw new ArgumentOutOfRangeException(nameof(to));

    public void Receive<T>(int from, Span<T> items)
        where T : unmanaged => throw new ArgumentOutOfRangeException(nameof(from));

    public T[] Broadcast<T>(T[]? array)
        where T : unmanaged => array ?? [];

    public T[][] Gather<T>(T[] own)
        where T : unmanaged => [own];

    public T[][] AllToAll<T>(T[][] byRank)
        where T : unmanaged => byRank;

    public void StopIfCancelled() => token.ThrowIfCancellationRequested();
}
