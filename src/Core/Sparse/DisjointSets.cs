using System.Runtime.CompilerServices;

namespace ParallelLp.Core.Sparse;

/// <summary>Disjoint sets as a forest of parents, in which a root is its own parent.</summary>
internal static class DisjointSets
{
    /// <summary>The root of a node's tree. The path to it is halved on the way, which keeps later ones short.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Root(Span<int> parent, int node)
    {
        while (parent[node] != node)
            node = parent[node] = parent[parent[node]];
        return node;
    }
}
