using System.Runtime.ExceptionServices;

namespace ParallelLp.Core.Files;

/// <summary>
/// Reads its source on a thread of its own, a few blocks ahead, so that expanding a file overlaps parsing it.
/// A fault in the source reaches the reader after the blocks that came before it.
/// </summary>
internal sealed class ReadAheadStream : ForwardStream
{
    private const int BlockBytes = 1 << 17;
    private const int Blocks = 8;

    private readonly byte[] ring = GC.AllocateUninitializedArray<byte>(Blocks * BlockBytes);
    private readonly int[] lengths = new int[Blocks];
    private readonly SemaphoreSlim vacant = new(Blocks - 1);
    private readonly SemaphoreSlim filled = new(0);
    private readonly Thread producer;
    private ExceptionDispatchInfo? fault;
    private volatile bool abandoned;
    private bool ended;

    // The reader always holds one block. It starts with the last, as if it had just finished that.
    private int current = Blocks - 1;
    private int offset;

    public ReadAheadStream(Stream source)
    {
        producer = new Thread(() => Produce(source)) { IsBackground = true };
        producer.Start();
    }

    public override int Read(Span<byte> buffer)
    {
        if (!ended && offset == lengths[current])
        {
            vacant.Release();
            filled.Wait();
            (current, offset) = ((current + 1) % Blocks, 0);
            ended = lengths[current] == 0;
        }
        if (ended)
            fault?.Throw();
        int count = Math.Min(buffer.Length, lengths[current] - offset);
        ring.AsSpan(current * BlockBytes + offset, count).CopyTo(buffer);
        offset += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (!abandoned)
        {
            abandoned = true;
            vacant.Release();
            producer.Join();
            vacant.Dispose();
            filled.Dispose();
        }
        base.Dispose(disposing);
    }

    private void Produce(Stream source)
    {
        for (int block = 0, length = -1; length != 0; block = (block + 1) % Blocks)
        {
            vacant.Wait();
            lengths[block] = length = abandoned ? 0 : Fill(source, ring.AsSpan(block * BlockBytes, BlockBytes));
            filled.Release();
        }
    }

    private int Fill(Stream source, Span<byte> block)
    {
        try
        {
            return source.ReadAtLeast(block, block.Length, throwOnEndOfStream: false);
        }
        catch (Exception caught)
        {
            fault = ExceptionDispatchInfo.Capture(caught);
            return 0;
        }
    }
}
