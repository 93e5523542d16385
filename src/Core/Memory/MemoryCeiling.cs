namespace ParallelLp.Core.Memory;

/// <summary>
/// Holds the whole process to a limit on its memory, in every phase. The collector's heap may have what the native
/// arrays and the process's own code leave. It then collects sooner, and an allocation that still does not fit throws
/// <see cref="OutOfMemoryException"/>. Only an executable may set a ceiling: a library's heap is not its own.
/// </summary>
internal static class MemoryCeiling
{
    /// <summary>Left for code that is still to be loaded, for stacks, and for the buffers of MPI.</summary>
    private const long Reserve = 8 << 20;

    /// <summary>The collector cannot work in less.</summary>
    private const long LeastHeap = 16 << 20;

    private static readonly Lock Gate = new();
    private static long outsideHeap;

    /// <summary>The limit in bytes, or null if there is none.</summary>
    public static long? Limit { get; private set; }

    /// <summary>What to say of an allocation that has failed.</summary>
    public static string OutOfMemory =>
        Limit is { } limit ? $"not enough memory within the limit of {limit >> 20} MiB" : "out of memory";

    /// <summary>
    /// A limit that leaves no room for a heap is not set. The forecast of a solve refuses it instead.
    /// </summary>
    /// <param name="limit">The most that the process may hold.</param>
    /// <param name="resident">What it holds now.</param>
    public static void Set(long limit, long resident)
    {
        lock (Gate)
        {
            outsideHeap = resident + Reserve;
            Limit = Heap.IsOwn && TryLimitHeap(limit - outsideHeap) ? limit : null;
        }
    }

    /// <summary>Counts native memory that is about to be taken or, if the bytes are negative, has been freed.</summary>
    /// <exception cref="InsufficientMemoryException">It does not fit beside the heap, even without its
    /// garbage.</exception>
    public static void Count(long bytes)
    {
        if (Limit is not { } limit)
            return;
        lock (Gate)
        {
            if (!TryLimitHeap(limit - outsideHeap - bytes))
            {
                Heap.MakeRoom(factorFlops: double.PositiveInfinity);
                if (!TryLimitHeap(limit - outsideHeap - bytes) && bytes > 0)
                    throw new InsufficientMemoryException();
            }
            outsideHeap += bytes;
        }
    }

    private static bool TryLimitHeap(long bytes)
    {
        if (bytes < LeastHeap)
            return false;
        AppContext.SetData("GCHeapHardLimit", (ulong)bytes);
        try
        {
            GC.RefreshMemoryLimit();
            return true;
        }
        catch (InvalidOperationException)
        {
            // The heap holds more than that already.
            return false;
        }
    }
}
