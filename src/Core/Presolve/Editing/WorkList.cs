namespace ParallelLp.Core.Presolve.Editing;

/// <summary>A queue of rows or of columns in which none waits twice. At first it holds them all, in order.</summary>
internal sealed class WorkList
{
    private readonly int[] ring;
    private readonly bool[] waiting;
    private int head;

    public WorkList(int lines)
    {
        ring = GC.AllocateUninitializedArray<int>(lines);
        waiting = new bool[lines];
        AddAll();
    }

    public int Count { get; private set; }

    public void AddAll()
    {
        for (int line = 0; line < ring.Length; line++)
            ring[line] = line;
        waiting.AsSpan().Fill(true);
        (head, Count) = (0, ring.Length);
    }

    public void Add(int line)
    {
        if (waiting[line])
            return;
        waiting[line] = true;
        int place = head + Count++;
        ring[place < ring.Length ? place : place - ring.Length] = line;
    }

    public int Take()
    {
        int line = ring[head];
        head = head + 1 < ring.Length ? head + 1 : 0;
        Count--;
        waiting[line] = false;
        return line;
    }
}
