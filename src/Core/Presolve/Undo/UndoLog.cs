using System.Runtime.InteropServices;
using ParallelLp.Core.Presolve.Editing;

namespace ParallelLp.Core.Presolve.Undo;

/// <summary>
/// The steps that undo presolve, packed end to end in pages of bytes that never move. A record is a row, a column, the
/// step, and last a footer, so that the log can be read backwards.
/// </summary>
internal sealed unsafe class UndoLog
{
    private const int FirstPage = 1 << 12;
    private const int LargestPage = 1 << 22;

    private readonly List<ReadOnlyMemory<byte>> fullPages = [];
    private byte[] page = [];
    private int used;

    public void Add<TStep>(TStep step, Line row = default, Line column = default)
        where TStep : unmanaged, IUndoStep
    {
        Reserve(checked((row.Count + column.Count) * (sizeof(int) + sizeof(double)) + sizeof(TStep) + sizeof(Footer)));
        Push(row);
        Push(column);
        Push(step);
        Push(new Footer { Replay = &Replay<TStep>, RowCount = row.Count, ColumnCount = column.Count });
    }

    /// <summary>Takes every step, the latest first. The log does not change, so this may be repeated.</summary>
    public void UndoAll(Restoration point)
    {
        var pass = point switch
        {
            BasisRestoration => Pass.UndoBasis,
            RayRestoration => Pass.UndoRay,
            _ => Pass.Undo,
        };
        for (int k = fullPages.Count; k >= 0; k--)
        {
            for (var bytes = Page(k); !bytes.IsEmpty;)
                ReplayLast(ref bytes, pass, point);
        }
    }

    /// <summary>Takes every step forward, the earliest first.</summary>
    public void RedoAll(Restoration point)
    {
        Stack<int> ends = [];
        for (int k = 0; k <= fullPages.Count; k++)
        {
            for (var bytes = Page(k); !bytes.IsEmpty; ReplayLast(ref bytes, Pass.Skip, point))
                ends.Push(bytes.Length);
            while (ends.TryPop(out int end))
            {
                var bytes = Page(k)[..end];
                ReplayLast(ref bytes, Pass.Redo, point);
            }
        }
    }

    /// <summary>Moves a log that is complete to one page with no spare room, unless it is long.</summary>
    public void Trim()
    {
        long length = used + fullPages.Sum(full => (long)full.Length);
        if (length > LargestPage)
        {
            page = page[..used];
            return;
        }
        var joined = GC.AllocateUninitializedArray<byte>((int)length);
        for (int k = 0, next = 0; k <= fullPages.Count; next += Page(k++).Length)
            Page(k).CopyTo(joined.AsSpan(next));
        fullPages.Clear();
        (page, used) = (joined, joined.Length);
    }

    private ReadOnlySpan<byte> Page(int k) => k < fullPages.Count ? fullPages[k].Span : page.AsSpan(0, used);

    private static void ReplayLast(ref ReadOnlySpan<byte> bytes, Pass pass, Restoration point)
    {
        var footer = Pop<Footer>(ref bytes, 1)[0];
        footer.Replay(ref bytes, footer, pass, point);
    }

    private static void Replay<TStep>(ref ReadOnlySpan<byte> bytes, Footer footer, Pass pass, Restoration point)
        where TStep : unmanaged, IUndoStep
    {
        var step = Pop<TStep>(ref bytes, 1)[0];
        var column = new Line(Pop<int>(ref bytes, footer.ColumnCount), Pop<double>(ref bytes, footer.ColumnCount));
        var row = new Line(Pop<int>(ref bytes, footer.RowCount), Pop<double>(ref bytes, footer.RowCount));
        if (pass == Pass.Undo)
            step.Undo(point, row, column);
        else if (pass == Pass.UndoBasis)
            step.UndoBasis((BasisRestoration)point, row, column);
        else if (pass == Pass.UndoRay)
            step.UndoRay((RayRestoration)point, row, column);
        else if (pass == Pass.Redo)
            step.Redo(point, row, column);
    }

    private static ReadOnlySpan<T> Pop<T>(scoped ref ReadOnlySpan<byte> bytes, int count)
        where T : unmanaged
    {
        var top = bytes[^(count * sizeof(T))..];
        bytes = bytes[..^top.Length];
        return MemoryMarshal.Cast<byte, T>(top);
    }

    private void Push<T>(T item)
        where T : unmanaged
    {
        MemoryMarshal.Write(page.AsSpan(used), item);
        used += sizeof(T);
    }

    private void Push(Line line)
    {
        if (line.Count == 0)
            return;
        MemoryMarshal.AsBytes(line.Value).CopyTo(page.AsSpan(used));
        used += line.Count * sizeof(double);
        MemoryMarshal.AsBytes(line.Index).CopyTo(page.AsSpan(used));
        used += line.Count * sizeof(int);
    }

    private void Reserve(int bytes)
    {
        if (page.Length - used >= bytes)
            return;
        fullPages.Add(page.AsMemory(0, used));
        int usual = (int)Math.Clamp(2L * page.Length, FirstPage, LargestPage);
        (page, used) = (GC.AllocateUninitializedArray<byte>(Math.Max(bytes, usual)), 0);
    }

    private enum Pass
    {
        Undo,
        UndoBasis,
        UndoRay,
        Redo,
        Skip,
    }

    private struct Footer
    {
        public delegate*<ref ReadOnlySpan<byte>, Footer, Pass, Restoration, void> Replay;
        public int RowCount;
        public int ColumnCount;
    }
}
