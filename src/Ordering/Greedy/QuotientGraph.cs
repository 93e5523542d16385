using ParallelLp.Ordering.Graphs;

namespace ParallelLp.Ordering.Greedy;

internal sealed unsafe class QuotientGraph
{
    private const int None = -1;
    private readonly Arena arena;
    private readonly int vertices, interior, capacity;
    private readonly Node* nodes;
    private readonly int* lists, weight, outside, nextRow, lastRow, twinHead, mark;
    private readonly int[] order;
    private readonly int twinMask;
    private int used, placed, stamp = 2, markStamp, remaining, largest;

    public QuotientGraph(Region region, Arena arena)
    {
        this.arena = arena;
        var graph = region.Graph;
        (vertices, interior) = (graph.Vertices, region.Interior);
        capacity = (int)Math.Min(int.MaxValue - 1, graph.Arcs * 3L / 2 + 4L * vertices);
        nodes = arena.Take<Node>(vertices);
        lists = arena.Take<int>(capacity);
        weight = arena.Take<int>(vertices);
        outside = arena.Filled(vertices, 1);
        mark = arena.Filled(vertices, 0);
        nextRow = arena.Filled(vertices, None);
        lastRow = arena.Take<int>(vertices);
        twinMask = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(vertices, 1, 8192)) - 1;
        twinHead = arena.Filled(twinMask + 1, None);
        order = new int[interior];
        region.Weight.CopyTo(new Span<int>(weight, vertices));
        int dense = Math.Max(100, 10 * (int)Math.Sqrt(vertices));
        int last = interior;
        for (int v = 0; v < interior; v++)
        {
            if (graph.Degree(v) > dense)
                (weight[v], order[--last]) = (0, v);
        }
        for (int v = 0; v < vertices; v++)
        {
            int start = used, degree = 0;
            if (weight[v] > 0)
            {
                foreach (int u in graph.Neighbours(v))
                {
                    lists[used] = u;
                    used += weight[u] > 0 ? 1 : 0;
                    degree += weight[u];
                }
            }
            nodes[v] = new Node { Start = start, Length = used - start, Degree = degree };
            lastRow[v] = v;
            remaining += weight[v];
        }
    }

    public double Flops { get; private set; }
    public int[] Order => order;
    public int Weight(int v) => weight[v];
    public int Degree(int v) => nodes[v].Degree;

    public ReadOnlySpan<int> Eliminate(int pivot)
    {
        if (capacity - used < vertices) Compact();
        if (stamp > int.MaxValue - 2 * largest - 2 * remaining - 4)
        {
            for (int v = 0; v < vertices; v++) outside[v] = Math.Min(outside[v], 1);
            stamp = 2;
        }
        int pivots = weight[pivot];
        weight[pivot] = 0;
        Place(pivot);
        Node* p = nodes + pivot;
        int* members = lists + used;
        int count = 0, size = 0;
        for (int k = 0; k <= p->Elements; k++)
        {
            int* from = lists + p->Start + k; int length = p->Length - k;
            if (k < p->Elements)
            {
                int e = *from;
                from = lists + nodes[e].Start; length = nodes[e].Length;
                nodes[e].Length = outside[e] = 0;
            }
            for (int j = 0; j < length; j++)
            {
                int v = from[j], w = weight[v];
                if (w > 0) { weight[v] = -w; size += w; members[count++] = v; }
            }
        }
        *p = new Node { Start = used, Length = count };
        used += count;
        for (int k = 0; k < count; k++)
        {
            Node* n = nodes + members[k];
            int w = weight[members[k]];
            for (int* q = lists + n->Start, end = q + n->Elements; q < end; q++)
            {
                int o = outside[*q];
                if (o >= stamp) outside[*q] = o + w;
                else if (o != 0) outside[*q] = stamp + nodes[*q].Degree + w;
            }
        }
        for (int k = 0; k < count; k++)
        {
            int v = members[k];
            Node* n = nodes + v;
            int* list = lists + n->Start;
            int kept = 0, hash = 0; long degree = 0;
            for (int j = 0; j < n->Elements; j++)
            {
                int e = list[j], o = outside[e] - stamp;
                if (o > 0) { degree += o; hash += e; list[kept++] = e; }
                else nodes[e].Length = outside[e] = 0;
            }
            int elements = kept;
            for (int j = n->Elements; j < n->Length; j++)
            {
                int u = list[j], w = weight[u];
                if (w > 0) { degree += w; hash += u; list[kept++] = u; }
            }
            if (kept == 0 && v < interior)
            {
                pivots -= weight[v]; size += weight[v]; weight[v] = n->Length = 0;
                Place(v);
                continue;
            }
            list[kept] = list[elements]; list[elements] = list[0]; list[0] = pivot;
            n->Length = kept + 1; n->Elements = elements + 1;
            n->Degree = (int)Math.Min(n->Degree, degree);
            n->Hash = hash;
        }
        for (int k = 0; k < count; k++)
        {
            int v = members[k];
            if (weight[v] == 0 || v >= interior) continue;
            Node* n = nodes + v;
            int u = twinHead[n->Hash & twinMask];
            while (u != None && !(nodes[u].Hash == n->Hash && Same(u, v))) u = nodes[u].NextTwin;
            if (u == None) { n->NextTwin = twinHead[n->Hash & twinMask]; twinHead[n->Hash & twinMask] = v; continue; }
            weight[u] += weight[v]; weight[v] = n->Length = 0;
            nextRow[lastRow[u]] = v; lastRow[u] = lastRow[v];
        }
        remaining -= pivots;
        for (int k = 0; k < count; k++)
        {
            int v = members[k], w = weight[v] = -weight[v];
            twinHead[nodes[v].Hash & twinMask] = None;
            nodes[v].Degree = Math.Min(nodes[v].Degree + size, remaining) - w;
        }
        p->Degree = size;
        largest = Math.Max(largest, size);
        stamp += largest + 1;
        Flops += Squares(size + pivots) - Squares(size);
        return new ReadOnlySpan<int>(members, count);
    }

    private static double Squares(double n) => n * (n + 1) * (2 * n + 1) / 6;

    private bool Same(int u, int v)
    {
        if (nodes[u].Length != nodes[v].Length) return false;
        markStamp++;
        for (int k = 0; k < nodes[u].Length; k++) mark[lists[nodes[u].Start + k]] = markStamp;
        for (int k = 0; k < nodes[v].Length; k++) if (mark[lists[nodes[v].Start + k]] != markStamp) return false;
        return true;
    }

    private void Place(int v)
    {
        for (; v != None; v = nextRow[v]) order[placed++] = v;
    }

    private void Compact()
    {
        for (int v = 0; v < vertices; v++)
        {
            if (nodes[v].Length > 0) { int s = nodes[v].Start; nodes[v].Start = lists[s]; lists[s] = ~v; }
        }
        int to = 0;
        for (int from = 0; from < used; from++)
        {
            if (lists[from] >= 0) continue;
            Node* n = nodes + ~lists[from];
            lists[from] = n->Start; n->Start = to;
            for (int k = 0; k < n->Length; k++) lists[to++] = lists[from + k];
            lists[from] = Math.Max(lists[from], 0);
            from += n->Length - 1;
        }
        used = to;
    }

    private struct Node { public int Start, Length, Elements, Degree, Hash, NextTwin; }
}
