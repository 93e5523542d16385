namespace ParallelLp.Core.Threading;

/// <summary>Works a value out on a thread of its own, in case it is wanted later.</summary>
internal static class Ahead
{
    /// <summary>The lazy value keeps a failure, and throws it again on the thread that reads it.</summary>
    public static void Start<T>(Lazy<T> value)
    {
        if (!value.IsValueCreated)
            new Thread(() => Force(value)) { IsBackground = true }.UnsafeStart();
    }

    private static void Force<T>(Lazy<T> value)
    {
        try
        {
            _ = value.Value;
        }
        catch (Exception fault) when (fault is OutOfMemoryException or OverflowException or OperationCanceledException)
        {
        }
    }
}
