using System.Runtime.InteropServices;

namespace ParallelLp.Ordering.Jobs;

internal enum JobKind
{
    /// <summary>Order the region by a greedy rule. The answer is the order and its flops.</summary>
    Greedy,

    /// <summary>Find a separator. The answer is each vertex's component, and the separator's cost.</summary>
    Bisection,
}

/// <summary>What a job found, in the region's own numbers. The cost is infinite if it found nothing.</summary>
internal sealed record JobAnswer(int[] Values, double Cost)
{
    public static JobAnswer Decode(int[] message) =>
        new(message[2..], MemoryMarshal.Cast<int, double>(message.AsSpan(0, 2))[0]);

    public int[] Encode() => [.. MemoryMarshal.Cast<double, int>([Cost]), .. Values];
}
