namespace ParallelLp.Ordering.Graphs;

/// <summary>The parts that a graph falls into without a separator.</summary>
internal static class Components
{
    public const int Separator = -1, Unlabelled = -2;

    /// <summary>The label that all small components share, since they are not worth a job each.</summary>
    public const int SmallComponents = 0;

    private const int SmallComponentVertices = 64;

    /// <summary>Gives each <see cref="Unlabelled"/> vertex the label of its component.</summary>
    public static void Label(Graph graph, int[] labels, int smallVertices = SmallComponentVertices)
    {
        var queue = GC.AllocateUninitializedArray<int>(labels.Length);
        for (int root = 0, next = SmallComponents + 1; root < labels.Length; root++)
        {
            if (labels[root] != Unlabelled)
                continue;
            (queue[0], labels[root]) = (root, next);
            int reached = 1;
            for (int head = 0; head < reached; head++)
            {
                foreach (int neighbour in graph.Neighbours(queue[head]))
                {
                    if (labels[neighbour] == Unlabelled)
                        (queue[reached++], labels[neighbour]) = (neighbour, next);
                }
            }
            if (reached > smallVertices)
            {
                next++;
                continue;
            }
            foreach (int vertex in queue.AsSpan(0, reached))
                labels[vertex] = SmallComponents;
        }
    }

    /// <summary>The vertices with each label from <see cref="SmallComponents"/> on, in their given order.</summary>
    public static (int[][] Parts, int[] Separator) Group(int[] vertices, int[] labels)
    {
        var count = new int[labels.Append(SmallComponents).Max() - Separator + 1];
        foreach (int label in labels)
            count[label - Separator]++;
        var groups = Array.ConvertAll(count, size => new int[size]);
        for (int k = labels.Length - 1; k >= 0; k--)
            groups[labels[k] - Separator][--count[labels[k] - Separator]] = vertices[k];
        return (groups[1..], groups[0]);
    }
}
