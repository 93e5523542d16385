using ParallelLp;

namespace Examples;

/// <summary>An ordering of your own. This one eliminates the vertices with the fewest neighbours first.</summary>
internal sealed class OwnOrdering : IOrdering
{
    public static void Run(string path)
    {
        var result = Solver.Solve(Model.Read(path), new SolverOptions { CustomOrdering = new OwnOrdering() });
        Console.WriteLine($"{result.Status}: {result.Objective:F2}");
    }

    public int[] Order(ReadOnlySpan<int> starts, ReadOnlySpan<int> neighbours)
    {
        var degrees = new int[starts.Length - 1];
        for (int vertex = 0; vertex < degrees.Length; vertex++)
            degrees[vertex] = starts[vertex + 1] - starts[vertex];
        Console.WriteLine($"Ordering {degrees.Length} vertices");
        return [.. Enumerable.Range(0, degrees.Length).OrderBy(vertex => degrees[vertex])];
    }
}
