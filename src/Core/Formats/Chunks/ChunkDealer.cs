using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats.Chunks;

/// <summary>
/// Rank 0 cuts the file, and deals the chunks to the ranks in turn, one for each thread. No other rank opens the file,
/// and none holds more of its text than one hand.
/// </summary>
internal sealed class ChunkDealer<T>
    where T : class
{
    private readonly Readers readers;
    private readonly Func<TextChunk, int, T> parse;
    private readonly TextChunk[] hand;
    private readonly SortedDictionary<int, T> parsed = [];

    /// <param name="readers">All ranks.</param>
    /// <param name="parse">Parses a chunk, given the number of its thread.</param>
    public ChunkDealer(Readers readers, Func<TextChunk, int, T> parse)
    {
        (this.readers, this.parse) = (readers, parse);
        hand = [.. Enumerable.Range(0, readers.Threads).Select(_ => new TextChunk())];
    }

    private IPeers Peers => readers.Peers;

    /// <summary>Returns what this rank has parsed, in the file's order. Only rank 0 has a cutter.</summary>
    public T[] Run(ChunkCutter? cutter)
    {
        if (cutter is null)
            Play();
        else
            Deal(cutter);
        readers.Agree();
        return [.. parsed.Values];
    }

    private void Deal(ChunkCutter cutter)
    {
        for (int turn = 0; !cutter.HasEnded && !readers.HasFailed; turn++)
        {
            int to = RunLayout.RankInTurn(turn, Peers.Size);
            if (to == 0)
            {
                readers.Team.For(hand.Length, (k, thread) => CutAndParse(cutter, hand[k], thread));
                continue;
            }
            for (int k = 0; k < hand.Length && TryCut(cutter, hand[0]); k++)
            {
                Peers.Send(to, [hand[0].Place]);
                Peers.Send(to, hand[0].Text);
            }
        }
        for (int rank = 1; rank < Peers.Size; rank++)
            Peers.Send(rank, [default(ChunkPlace)]);
    }

    /// <summary>With no other rank to deal to, a thread goes on to the end, and cuts while the others parse.</summary>
    private void CutAndParse(ChunkCutter cutter, TextChunk chunk, int thread)
    {
        for (bool goesOn = true; goesOn && TryCut(cutter, chunk); goesOn = Peers.Size == 1)
            Parse(chunk, thread);
    }

    private bool TryCut(ChunkCutter cutter, TextChunk chunk)
    {
        bool isCut = false;
        lock (cutter)
            readers.Try(() => isCut = cutter.TryCut(chunk));
        return isCut;
    }

    private void Play()
    {
        for (int count = hand.Length; count == hand.Length;)
        {
            count = 0;
            while (count < hand.Length && TryReceive(hand[count]))
                count++;
            readers.Team.For(count, (k, thread) => Parse(hand[k], thread));
        }
    }

    private bool TryReceive(TextChunk chunk)
    {
        Span<ChunkPlace> place = [default];
        Peers.Receive(0, place);
        chunk.Place = place[0];
        chunk.Reserve(chunk.Place.Bytes);
        Peers.Receive(0, chunk.Buffer.AsSpan(0, chunk.Place.Bytes));
        return chunk.Place.Bytes > 0;
    }

    private void Parse(TextChunk chunk, int thread) => readers.Try(() =>
    {
        var result = parse(chunk, thread);
        lock (parsed)
            parsed.Add(chunk.Place.Number, result);
    });
}
