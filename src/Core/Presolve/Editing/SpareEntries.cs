namespace ParallelLp.Core.Presolve.Editing;

/// <summary>
/// The arrays in which <see cref="LineStore"/>s keep their entries, handed on from one part of a program to the next.
/// New ones for every domain would be most of the garbage of presolve. Any thread may call it.
/// </summary>
internal sealed class SpareEntries
{
    private readonly Stack<(int[] Index, double[] Value)> spare = [];

    /// <summary>Two arrays of one length, which is at least the capacity. Their contents are undefined.</summary>
    public (int[] Index, double[] Value) Take(int capacity)
    {
        lock (spare)
        {
            if (spare.TryPop(out var arrays) && arrays.Index.Length >= capacity)
                return arrays;
        }
        return (GC.AllocateUninitializedArray<int>(capacity), GC.AllocateUninitializedArray<double>(capacity));
    }

    public void Return(int[] index, double[] value)
    {
        lock (spare)
            spare.Push((index, value));
    }
}
