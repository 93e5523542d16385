using System.Runtime.InteropServices;

namespace ParallelLp.Ordering.Jobs;

/// <summary>What a job found, in the region's own numbers. The cost is infinite if it found nothing.</summary>
internal sealed record JobAnswer(int[] Values, double Cost)
{
    public static JobAnswer Decode(int[] message) =>
        new(message[2..], MemoryMarshal.Cast<int, double>(message.AsSpan(0, 2))[0]);

    public int[] Encode() => [.. MemoryMarshal.Cast<double, int>([Cost]), .. Values];
}
