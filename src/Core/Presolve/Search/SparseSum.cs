using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ParallelLp.Core.Presolve.Search;

/// <summary>
/// A sparse vector that is being added up. Each entry knows the size of its terms, and so its rounding.
/// </summary>
internal sealed class SparseSum(int length)
{
    private readonly (double Sum, double Size)[] entries = new (double, double)[length];
    private readonly List<int> touched = [];

    public ReadOnlySpan<int> Touched => CollectionsMarshal.AsSpan(touched);

    /// <summary>The entry, or zero if it is only rounding.</summary>
    public double this[int at] =>
        Math.Abs(entries[at].Sum) > Tolerances.Rounding * entries[at].Size ? entries[at].Sum : 0;

    public double Size(int at) => entries[at].Size;

    /// <summary>Returns whether the entry is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(int at, double term, double size)
    {
        ref var entry = ref entries[at];
        bool isNew = entry.Size == 0 && size != 0;
        if (isNew)
            touched.Add(at);
        entry = (entry.Sum + term, entry.Size + size);
        return isNew;
    }

    /// <summary>Forgets the entries that have cancelled.</summary>
    public void DropZeros()
    {
        var all = CollectionsMarshal.AsSpan(touched);
        int kept = 0;
        foreach (int at in all)
        {
            if (this[at] != 0)
                all[kept++] = at;
            else
                entries[at] = default;
        }
        CollectionsMarshal.SetCount(touched, kept);
    }

    public void Clear()
    {
        foreach (int at in Touched)
            entries[at] = default;
        touched.Clear();
    }
}
