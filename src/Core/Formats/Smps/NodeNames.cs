using System.Globalization;
using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats.Smps;

/// <summary>The names of all the nodes' rows, or columns: the root has the core's, and the others NAME@NODE.</summary>
internal sealed class NodeNames : NameList
{
    private const int LongestSuffix = 11;

    private NodeNames(int count, int bytes)
        : base(count, bytes)
    {
    }

    /// <param name="core">The core's names.</param>
    /// <param name="members">For each stage, which of them its nodes have.</param>
    /// <param name="tree">The nodes.</param>
    public static NameList Of(NameList core, int[][] members, ScenarioTree tree)
    {
        int[] nodes = [.. members.Select((_, stage) => tree.NodesOf(stage))];
        int count = members.Zip(nodes, (own, copies) => own.Length * copies).Sum();
        var names = new NodeNames(count, (int)MostBytes(core, members, nodes));
        var name = new byte[core.TotalBytes + LongestSuffix];
        Span<byte> suffix = stackalloc byte[LongestSuffix];
        suffix[0] = (byte)'@';
        for (int stage = 0, node = 0; stage < tree.Stages; stage++)
        {
            for (; node < tree.FirstOf(stage + 1); node++)
            {
                node.TryFormat(suffix[1..], out int digits, default, CultureInfo.InvariantCulture);
                var ending = suffix[..(node == 0 ? 0 : 1 + digits)];
                foreach (int member in members[stage])
                {
                    var stem = core.Bytes(member);
                    stem.CopyTo(name);
                    ending.CopyTo(name.AsSpan(stem.Length));
                    names.Append(name.AsSpan(0, stem.Length + ending.Length));
                }
            }
        }
        return names;
    }

    /// <summary>The size of the names, if every number in a stage were as long as its last.</summary>
    public static long MostBytes(NameList core, int[][] members, int[] nodes)
    {
        long bytes = 0, last = -1;
        for (int stage = 0; stage < members.Length; stage++)
        {
            int suffix = 1 + (last += nodes[stage]).ToString(CultureInfo.InvariantCulture).Length;
            bytes += nodes[stage] * members[stage].Sum(member => (long)core.Bytes(member).Length + suffix);
        }
        return bytes;
    }
}
