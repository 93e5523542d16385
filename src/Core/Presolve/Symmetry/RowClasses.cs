using System.Runtime.InteropServices;
using ParallelLp.Core.Presolve.Editing;

namespace ParallelLp.Core.Presolve.Symmetry;

/// <summary>A partition of the rows, which starts as one class, and splits where rows hear different signals.</summary>
internal sealed class RowClasses(int rows)
{
    private readonly ulong[] heard = new ulong[rows];
    private readonly WorkList listeners = new(rows);
    private readonly List<int> sizes = [rows];

    public int[] ClassOf { get; } = new int[rows];

    public int Count => sizes.Count;

    /// <summary>Signals add up, so their order does not matter.</summary>
    public void Hear(int row, ulong signal)
    {
        heard[row] += signal;
        listeners.Add(row);
    }

    /// <summary>
    /// Splits the classes by what was heard since the last call, and returns the rows that moved to a new class.
    /// Returns null, and is of no further use, if that makes more than <paramref name="mostClasses"/>.
    /// </summary>
    public List<int>? Split(int mostClasses)
    {
        int mostParts = Math.Min(listeners.Count, mostClasses + 1);
        var partByKey = new Dictionary<ulong, int>(mostParts);
        var parts = new List<Part>(mostParts);
        var members = new (int Row, int Part)[listeners.Count];
        foreach (ref var member in members.AsSpan())
        {
            int row = listeners.Take();
            ulong key = heard[row] + Signal.Of((ulong)ClassOf[row]);
            ref int part = ref CollectionsMarshal.GetValueRefOrAddDefault(partByKey, key, out bool isKnown);
            if (!isKnown)
            {
                part = parts.Count;
                parts.Add(new Part { Class = ClassOf[row] });
                if (parts.Count > mostClasses)
                    return null;
            }
            CollectionsMarshal.AsSpan(parts)[part].Size++;
            (member, heard[row]) = ((row, part), 0);
        }
        Separate(CollectionsMarshal.AsSpan(parts));
        return Count > mostClasses ? null : Move(members, parts);
    }

    /// <summary>
    /// A part that is all that is left of its class stays in it. Large parts go last, so that few rows move.
    /// </summary>
    private void Separate(Span<Part> parts)
    {
        for (int pass = 0; pass < 2; pass++)
        {
            foreach (ref var part in parts)
            {
                int left = sizes[part.Class];
                if (part.Size == left || (pass == 0 && 2 * part.Size > left))
                    continue;
                sizes[part.Class] -= part.Size;
                part.Class = sizes.Count;
                sizes.Add(part.Size);
            }
        }
    }

    private List<int> Move((int Row, int Part)[] members, List<Part> parts)
    {
        var moved = new List<int>(members.Length);
        foreach (var (row, part) in members)
        {
            if (ClassOf[row] != parts[part].Class)
                moved.Add(row);
            ClassOf[row] = parts[part].Class;
        }
        return moved;
    }

    private struct Part
    {
        public int Class, Size;
    }
}
