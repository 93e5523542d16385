using System.Runtime.InteropServices;

namespace ParallelLp.Core.Presolve.Symmetry;

/// <summary>Rows or columns in classes, which are numbered in the order of their first members.</summary>
internal sealed record Partition(int[] ClassOf, int[] First, int[] Size)
{
    public int Count => First.Length;

    /// <summary>Lines with equal labels share a class.</summary>
    public static Partition Of(ReadOnlySpan<ulong> labels)
    {
        Dictionary<ulong, int> classes = [];
        List<int> first = [], size = [];
        var classOf = GC.AllocateUninitializedArray<int>(labels.Length);
        for (int line = 0; line < labels.Length; line++)
        {
            ref int found = ref CollectionsMarshal.GetValueRefOrAddDefault(classes, labels[line], out bool isKnown);
            if (!isKnown)
            {
                found = first.Count;
                first.Add(line);
                size.Add(0);
            }
            classOf[line] = found;
            size[found]++;
        }
        return new Partition(classOf, [.. first], [.. size]);
    }

    /// <summary>The entry of each class's first member.</summary>
    public double[] Pick(double[] byLine) => Array.ConvertAll(First, line => byLine[line]);
}
