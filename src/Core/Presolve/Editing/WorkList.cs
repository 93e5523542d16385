using System.Runtime.CompilerServices;

namespace ParallelLp.Core.Presolve.Editing;

/// <summary>A queue of rows or of columns in which none waits twice.</summary>
internal sealed class WorkList(int lines)
{
    private readonly int[] ring = GC.AllocateUninitializedArray<int>(lines);
    private readonly bool[] waiting = new bool[lines];
    private int head;

    public int Count { get; private set; }

    public static WorkList OfAll(int lines)
    {
        var list = new WorkList(lines);
        for (int line = 0; line < lines; line++)
            list.Add(line);
        return list;
    }

    public bool Contains(int line) => waiting[line];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int line)
    {
        if (waiting[line])
            return;
        waiting[line] = true;
        int place = head + Count++;
        ring[place < ring.Length ? place : place - ring.Length] = line;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Take()
    {
        int line = ring[head];
        head = head + 1 < ring.Length ? head + 1 : 0;
        Count--;
        waiting[line] = false;
        return line;
    }
}
