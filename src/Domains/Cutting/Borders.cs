using System.Runtime.InteropServices;
using ParallelLp.Domains.Posting;
using ParallelLp.Ordering.Graphs;

namespace ParallelLp.Domains.Cutting;

/// <summary>
/// One domain's graph, with the rows of other domains that its columns reach. For each neighbouring domain in turn, it
/// finds the fewest lines that part the neighbour from its own core, and gives up what lies outside them. The vertices
/// are its own rows, then the others' rows, then the columns.
/// </summary>
internal sealed class Borders
{
    public const int EndOfColumn = -1;

    /// <summary>How much of the domain is searched for the border with its only neighbour.</summary>
    private const double BandShare = 0.5;

    private readonly int domain;
    private readonly int[] domainOfRow;
    private readonly int ownRows;

    /// <summary>The row of the program that each vertex before the columns stands for, and its domain now.</summary>
    private readonly int[] origin, label;

    private readonly Graph graph;

    /// <param name="domain">Its number.</param>
    /// <param name="ownRows">How many rows it has.</param>
    /// <param name="domainOfRow">The domain of every row of the program.</param>
    /// <param name="place">The number of every row within its domain.</param>
    /// <param name="letters">Its columns, which are overwritten.</param>
    public Borders(int domain, int ownRows, int[] domainOfRow, int[] place, List<Letter<int>> letters)
    {
        (this.domain, this.domainOfRow, this.ownRows) = (domain, domainOfRow, ownRows);
        Dictionary<int, int> foreign = [];
        var own = new int[ownRows];
        int columns = 0, entries = 0;
        foreach (var letter in letters)
        {
            entries += letter.Length;
            foreach (ref int row in letter.Items)
            {
                if (row == EndOfColumn)
                {
                    columns++;
                }
                else if (domainOfRow[row] == domain)
                {
                    own[place[row]] = row;
                    row = place[row];
                }
                else
                {
                    ref int vertex = ref CollectionsMarshal.GetValueRefOrAddDefault(foreign, row, out bool isKnown);
                    row = isKnown ? vertex : vertex = ownRows + foreign.Count - 1;
                }
            }
        }
        origin = [.. own, .. foreign.OrderBy(each => each.Value).Select(each => each.Key)];
        label = new int[origin.Length];
        for (int vertex = 0; vertex < label.Length; vertex++)
            label[vertex] = vertex < ownRows ? domain : domainOfRow[origin[vertex]];
        graph = Connect(letters, origin.Length, columns, entries - columns);
    }

    /// <summary>Returns the rows whose labels change.</summary>
    /// <param name="withLater">Whether to move the borders with the later domains, or with the earlier.</param>
    /// <param name="isFinal">Only then do the separators' rows become links. Until then they stay put.</param>
    public (int Row, int Label)[] Move(bool withLater, bool isFinal)
    {
        var neighbours = Enumerable.Range(ownRows, label.Length - ownRows)
            .Where(vertex => (label[vertex] > domain) == withLater).GroupBy(vertex => label[vertex]).ToList();
        if (neighbours.Count == 0)
            return [];
        var flow = new VertexFlow(graph);
        int reach = (int)(BandShare * graph.Arcs / Math.Sqrt(neighbours.Count));
        foreach (var sources in neighbours)
        {
            var (outside, separator) = flow.Separate([.. sources], reach, vertex => RoleOf(vertex, sources.Key));
            foreach (int vertex in outside.Where(vertex => vertex < label.Length))
                label[vertex] = sources.Key;
            foreach (int vertex in separator.Where(vertex => isFinal && vertex < label.Length))
                label[vertex] = RowLabels.LinkNear(domain);
        }
        return
        [
            .. Enumerable.Range(0, label.Length)
                .Where(vertex => label[vertex] != (vertex < ownRows ? domain : domainOfRow[origin[vertex]]))
                .Select(vertex => (origin[vertex], label[vertex])),
        ];
    }

    private static Graph Connect(List<Letter<int>> letters, int rows, int columns, int entries)
    {
        var (start, adjacent) = (new int[rows + columns + 1], GC.AllocateUninitializedArray<int>(2 * entries));
        int column = rows, end = entries;
        foreach (var letter in letters)
        {
            foreach (int row in letter.Items)
            {
                if (row == EndOfColumn)
                    start[++column] = end;
                else
                    start[adjacent[end++] = row]++;
            }
        }

        // Each row's list is filled backwards from its end, which leaves its start.
        for (int row = 1; row < rows; row++)
            start[row] += start[row - 1];
        start[rows] = entries;
        for (column = rows + columns - 1; column >= rows; column--)
        {
            for (int k = start[column]; k < start[column + 1]; k++)
                adjacent[--start[adjacent[k]]] = column;
        }
        return new Graph(start, adjacent);
    }

    /// <summary>A column that reaches a third domain must stay, or the neighbour would border on that.</summary>
    private Role RoleOf(int vertex, int neighbour)
    {
        if (vertex < label.Length)
            return label[vertex] == domain ? Role.Inner : Role.Absent;
        foreach (int row in graph.Neighbours(vertex))
        {
            if (label[row] != domain && label[row] != neighbour && label[row] >= 0)
                return Role.Sink;
        }
        return Role.Inner;
    }
}
