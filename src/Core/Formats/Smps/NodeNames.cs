using System.Globalization;
using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats.Smps;

/// <summary>The names of nodes' rows, or columns: the root has the core's, and the others NAME@NODE.</summary>
internal sealed class NodeNames : NameList
{
    private const int LongestSuffix = 11;

    private NodeNames(int count, int bytes)
        : base(count, bytes)
    {
    }

    /// <param name="core">The core's names.</param>
    /// <param name="membersOf">For a stage, which of them its nodes have.</param>
    /// <param name="runs">The copies whose names are wanted.</param>
    public static NameList Of(NameList core, Func<int, int[]> membersOf, NodeRun[] runs)
    {
        long bytes = runs.Sum(run =>
            MostBytes(core, membersOf(run.Stage)[run.Members], run.EndNode - run.FirstNode, run.EndNode - 1));
        var names = new NodeNames(runs.Sum(run => run.Lines), checked((int)bytes));
        Span<byte> suffix = stackalloc byte[LongestSuffix];
        suffix[0] = (byte)'@';
        foreach (var run in runs)
        {
            var members = membersOf(run.Stage).AsSpan(run.Members);
            for (int node = run.FirstNode; node < run.EndNode; node++)
            {
                node.TryFormat(suffix[1..], out int digits, default, CultureInfo.InvariantCulture);
                foreach (int member in members)
                    names.Append(core.Bytes(member), suffix[..(node == 0 ? 0 : 1 + digits)]);
            }
        }
        return names;
    }

    /// <summary>The size of the names, if every number in a stage were as long as its last.</summary>
    public static long MostBytes(NameList core, int[][] members, int[] nodes)
    {
        long bytes = 0, last = -1;
        for (int stage = 0; stage < members.Length; stage++)
            bytes += MostBytes(core, members[stage], nodes[stage], last += nodes[stage]);
        return bytes;
    }

    private static long MostBytes(NameList core, int[] members, int nodes, long lastNode)
    {
        int suffix = 1 + lastNode.ToString(CultureInfo.InvariantCulture).Length;
        return nodes * members.Sum(member => (long)core.Bytes(member).Length + suffix);
    }
}
