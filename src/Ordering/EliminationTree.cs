using ParallelLp.Core.Sparse;
using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Primitives;

namespace ParallelLp.Ordering;

/// <summary>
/// The shape of the Cholesky factor under an order, in time almost linear in the size of the graph: Liu's elimination
/// tree, and the column counts of Gilbert, Ng and Peyton.
/// </summary>
internal static class EliminationTree
{
    /// <summary>Postorders <paramref name="order"/>, which changes no fill, and counts the columns of L.</summary>
    public static Elimination Analyse(Graph graph, int[] order, string name)
    {
        var treeParent = Parents(graph, order);
        var place = PostorderPlaces(treeParent);
        var postordered = new int[order.Length];
        var parent = new int[order.Length];
        for (int k = 0; k < order.Length; k++)
        {
            postordered[place[k]] = order[k];
            parent[place[k]] = treeParent[k] < 0 ? -1 : place[treeParent[k]];
        }
        return new Elimination(name, postordered, parent, ColumnCounts(graph, postordered, parent));
    }

    private static int[] Parents(Graph graph, int[] order)
    {
        var position = Permutation.Inverse(order);
        var parent = new int[order.Length];
        var ancestor = new int[order.Length];
        for (int row = 0; row < order.Length; row++)
        {
            parent[row] = -1;
            ancestor[row] = row;
            foreach (int neighbour in graph.Neighbours(order[row]))
            {
                for (int column = position[neighbour]; column < row;)
                {
                    int next = ancestor[column];
                    ancestor[column] = row;
                    if (next == column)
                    {
                        parent[column] = row;
                        break;
                    }
                    column = next;
                }
            }
        }
        return parent;
    }

    /// <summary>The place of each node in the postorder that keeps siblings in their order.</summary>
    private static int[] PostorderPlaces(int[] parent)
    {
        var size = new int[parent.Length];
        for (int node = 0; node < parent.Length; node++)
        {
            size[node]++;
            if (parent[node] >= 0)
                size[parent[node]] += size[node];
        }

        // Each subtree takes the last free places of its parent's range. Once a node is placed, the end of what is
        // still free in its own range takes over from its size.
        var place = new int[parent.Length];
        int freeAtTop = parent.Length;
        for (int node = parent.Length - 1; node >= 0; node--)
        {
            ref int free = ref parent[node] < 0 ? ref freeAtTop : ref size[parent[node]];
            place[node] = free - 1;
            free -= size[node];
            size[node] = place[node];
        }
        return place;
    }

    /// <summary>
    /// Row i of L is a subtree of the elimination tree. With +1 at each of its leaves, and −1 where successive leaves
    /// meet and above its root, the sum over the descendants of j is 1 just where Lᵢⱼ ≠ 0.
    /// </summary>
    private static int[] ColumnCounts(Graph graph, int[] order, int[] parent)
    {
        var position = Permutation.Inverse(order);
        var firstDescendant = Permutation.Identity(order.Length);
        var ancestor = Permutation.Identity(order.Length);
        var lastEntry = new int[order.Length];
        var count = new int[order.Length];
        Array.Fill(lastEntry, -1);
        for (int column = 0; column < order.Length; column++)
        {
            int first = firstDescendant[column];
            int leaves = first == column ? 1 : 0;
            foreach (int neighbour in graph.Neighbours(order[column]))
            {
                int row = position[neighbour];
                if (row < column)
                    continue;
                int previous = lastEntry[row];
                lastEntry[row] = column;
                if (previous >= first)
                    continue;
                leaves++;
                if (previous >= 0)
                    count[DisjointSets.Root(ancestor, previous)]--;
            }
            count[column] += leaves;
            if (parent[column] is int above and >= 0)
            {
                ancestor[column] = above;
                firstDescendant[above] = Math.Min(firstDescendant[above], first);
                count[above] += count[column] - 1;
            }
        }
        return count;
    }
}
