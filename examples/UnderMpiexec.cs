using ParallelLp;

namespace Examples;

/// <summary>One call lets a program run under mpiexec. Only rank 0 gets past it.</summary>
internal static class UnderMpiexec
{
    public static void Run(string path)
    {
        Cluster.Join();

        var result = Solver.Solve(Model.Read(path));
        Console.WriteLine($"Ranks: {Cluster.Size}");
        Console.WriteLine($"{result.Status}: {result.Objective}");
    }
}
