using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Threading;

namespace ParallelLp.Core.Formats.Mps;

/// <summary>
/// Parses the COLUMNS section ahead of the reader, a block at a time, on several threads. They take only plain lines: a
/// column's name with one or two known rows and numbers, which mean the same whatever came before. Those are added in
/// the file's order. Any other line is left to the reader, so the model, the warnings and the errors are its own.
/// </summary>
internal sealed class MpsColumnsAhead(LineReader lines, ReadContext context, MpsDraft draft) : IDisposable
{
    private const int ChunkBytes = 1 << 15, Chunks = 16, UsualLinesInChunk = 1024;

    /// <summary>Adding the entries is serial, so more threads than this would only wait.</summary>
    private const int MostThreads = 8;

    private readonly ThreadTeam team = new(Math.Min(context.Options.Threads, MostThreads));
    private readonly ArraySegment<PlainLine>[] parsed = new ArraySegment<PlainLine>[Chunks];
    private ReadOnlyMemory<byte> block;
    private long blockOffset;
    private bool hasGivenUp;
    private int chunk;
    private int place;

    /// <summary>Whether a file of this size repays starting threads.</summary>
    public static bool Pays(long expectedBytes, ReadOptions options) =>
        options.Threads > 1 && expectedBytes >= 2 * Chunks * ChunkBytes;

    /// <summary>Reads on until the next line is not plain.</summary>
    public void ReadPlainLines(ref MpsFields fields)
    {
        while (lines.Offset < blockOffset + block.Length || TryParseBlock())
        {
            for (; chunk < Chunks; chunk++, place = 0)
            {
                if (!TryAddChunk(ref fields))
                    return;
            }
            if (lines.Offset < blockOffset + block.Length)
                return;
        }
    }

    public void Dispose() => team.Dispose();

    /// <summary>Returns false at a gap between two plain lines that the reader has yet to cross.</summary>
    private bool TryAddChunk(ref MpsFields fields)
    {
        var text = block.Span;
        var entries = draft.Entries;
        for (var plain = parsed[chunk].AsSpan(); place < plain.Length; place++)
        {
            ref readonly var line = ref plain[place];
            long gap = blockOffset + line.Start - lines.Offset;
            if (gap > 0)
                return false;
            if (gap < 0)
                continue;
            lines.Skip(line.Bytes);
            fields.SeenFreeLayout |= line.IsFreeLayout;
            entries.Continue(text.Slice(line.NameStart, line.NameLength));
            entries.Add(line.FirstRow, line.FirstValue);
            entries.Add(line.SecondRow, line.SecondValue);
        }
        return true;
    }

    private bool TryParseBlock()
    {
        if (hasGivenUp)
            return false;
        block = lines.LinesAhead(Chunks * ChunkBytes);
        (blockOffset, chunk, place, hasGivenUp) = (lines.Offset, 0, 0, block.IsEmpty);
        team.For(Chunks, (index, _) =>
            parsed[index] = Parse(ChunkStart(index), ChunkStart(index + 1), parsed[index].Array ?? []));
        return !hasGivenUp;
    }

    /// <summary>The start of the first line at or after a chunk's share of the block.</summary>
    private int ChunkStart(int index)
    {
        int share = (int)((long)block.Length * index / Chunks);
        return share == 0 ? 0 : share + block.Span[(share - 1)..].IndexOf((byte)'\n');
    }

    /// <summary>The plain lines between two places of the block, in the given array if it has room.</summary>
    private ArraySegment<PlainLine> Parse(int start, int end, PlainLine[] plain)
    {
        var text = block.Span;
        var fields = default(MpsFields);
        int count = 0;
        for (int bytes; start < end; start += bytes)
        {
            var rest = text[start..];
            int length = rest.IndexOfAny((byte)'\n', (byte)'\r', (byte)0);
            bytes = length + 1 + (rest[length] == '\n' ? 0 : rest[length..].IndexOf((byte)'\n'));
            bool endsPlainly = rest[length..bytes] is [(byte)'\n'] or [(byte)'\r', (byte)'\n'];
            if (!endsPlainly || length > context.Limits.LineBytes)
                continue;
            if (count == plain.Length)
                Array.Resize(ref plain, Math.Max(2 * count, UsualLinesInChunk));
            fields.Split(rest[..length]);
            count += TryParse(fields, start, bytes, out plain[count]) ? 1 : 0;
        }
        return new ArraySegment<PlainLine>(plain, 0, count);
    }

    private bool TryParse(in MpsFields fields, int start, int bytes, out PlainLine line)
    {
        line = default;
        if (fields.Count is not (3 or 5) || !fields.AreJustWords(MpsSection.Columns) || fields[1][0] == '\'')
            return false;
        (line.Start, line.Bytes, line.IsFreeLayout) = (start, bytes, fields.IsFreeLayout);
        (line.NameStart, line.NameLength) = (start + fields.Start(0), fields[0].Length);
        line.SecondRow = MpsRows.LeftOut;
        return TryParsePair(fields, 1, out line.FirstRow, out line.FirstValue)
            && (fields.Count == 3 || TryParsePair(fields, 3, out line.SecondRow, out line.SecondValue));
    }

    private bool TryParsePair(in MpsFields fields, int field, out int row, out double value)
    {
        row = draft.Rows.Find(fields[field]);
        return Numbers.TryParse(fields[field + 1], out value) && row != MpsRows.Unknown
            && !context.MustKeep(fields[field + 1], value);
    }

    /// <summary>Places count from the start of the block. A missing second row is as one that is left out.</summary>
    private struct PlainLine
    {
        public int Start, Bytes, NameStart, NameLength, FirstRow, SecondRow;
        public double FirstValue, SecondValue;
        public bool IsFreeLayout;
    }
}
