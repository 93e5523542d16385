using System.Diagnostics.CodeAnalysis;

namespace ParallelLp.Core.Threading;

/// <summary>
/// Works values out on threads of their own, in case they are wanted later. Disposing of it cancels the work that is
/// left and waits for the threads, so none outlives its owner. Only the owner's thread may call it.
/// </summary>
internal sealed class WorkAhead(CancellationToken token) : IDisposable
{
    /// <summary>What <see cref="Lazy{T}"/> asks the trimmer to keep of its type.</summary>
    private const DynamicallyAccessedMemberTypes NeedsOfLazy =
        DynamicallyAccessedMemberTypes.PublicParameterlessConstructor;

    private readonly List<Thread> threads = [];
    private CancellationTokenSource? needless;

    /// <summary>Reading the result waits for it, and throws whatever the work threw.</summary>
    public Lazy<T> Start<[DynamicallyAccessedMembers(NeedsOfLazy)] T>(Func<CancellationToken, T> work)
    {
        var stop = (needless ??= CancellationTokenSource.CreateLinkedTokenSource(token)).Token;
        var value = new Lazy<T>(() => work(stop));
        var thread = new Thread(() => Force(value)) { IsBackground = true };
        thread.UnsafeStart();
        threads.Add(thread);
        return value;
    }

    public void Dispose()
    {
        needless?.Cancel();
        threads.ForEach(thread => thread.Join());
        needless?.Dispose();
    }

    private static void Force<[DynamicallyAccessedMembers(NeedsOfLazy)] T>(Lazy<T> value)
    {
        try
        {
            _ = value.Value;
        }
        catch (Exception)
        {
            // The lazy value keeps the failure for its reader. On this thread it would end the process.
        }
    }
}
