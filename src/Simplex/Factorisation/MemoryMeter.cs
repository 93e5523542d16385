namespace ParallelLp.Simplex.Factorisation;

/// <summary>
/// Counts the bytes that the simplex method holds, before it allocates them, and stops it at a limit. The count never
/// asks the system, so the same model passes the same limit on every machine.
/// </summary>
internal sealed class MemoryMeter
{
    private long garbage;

    /// <summary>
    /// Null if there is none. Whatever the process has on its heap when a limit is set may be garbage.
    /// </summary>
    public long? Limit
    {
        get;
        set => (field, garbage) = (value, value is null ? 0 : GC.GetTotalMemory(forceFullCollection: false));
    }

    public long Held { get; private set; }

    /// <summary>Garbage takes memory too, so it is collected when it would not fit beside what is held.</summary>
    /// <exception cref="MemoryLimitException">So many more bytes would pass the limit.</exception>
    public void Hold(long bytes)
    {
        if (Held + bytes > Limit)
            throw new MemoryLimitException(Held + bytes, Limit.Value);
        Held += bytes;
        if (Held + garbage > Limit)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            garbage = 0;
        }
    }

    public void Release(long bytes) => (Held, garbage) = (Held - bytes, garbage + bytes);

    /// <summary>Releases all that has been held since <see cref="Held"/> had this value.</summary>
    public void ReleaseTo(long held) => Release(Held - held);
}

/// <summary>The simplex method would pass the limit of a <see cref="MemoryMeter"/>.</summary>
internal sealed class MemoryLimitException(long needed, long limit) : OutOfMemoryException(
    $"the simplex method would need at least {(needed + (1 << 20) - 1) >> 20} MiB, and may use {limit >> 20} MiB");
