using System.Runtime.CompilerServices;

namespace ParallelLp;

public sealed partial record SolverOptions
{
    internal const int MostThreads = 4096;

    /// <summary>Throws an exception that names the first option with an impossible value.</summary>
    /// <param name="model">Only a basis to start from needs it.</param>
    internal void Validate(Model? model)
    {
        Require(Tolerance, Tolerance is > 0 and < 1, "between 0 and 1");
        Require(IterationLimit, IterationLimit >= 0, "at least 0");
        Require(TimeLimit, TimeLimit is not { Ticks: < 0 }, "at least zero, or null for no limit");
        Require(MemoryLimit, MemoryLimit is null or > 0, "positive");
        Require(Threads, Threads is null or (> 0 and <= MostThreads), $"from 1 to {MostThreads}");
        Require(Ordering, Ordering is >= 0 and <= OrderingMethod.Metis, "a named value");
        Require(System, System is >= 0 and <= NewtonSystem.Augmented, "a named value");
        Require(DenseColumns, DenseColumns is >= 0 and <= DenseColumns.Split, "a named value");
        Require(Method, Method is >= 0 and <= Method.Simplex, "a named value");
        Require(Crossover, Crossover is >= 0 and <= Crossover.Off, "a named value");
        Require(StartBasis, StartBasis?.Fits(model!) != false, "null, or have a status for each column and row");
        Require(Start, Start is null || StartBasis is null, $"null if there is a {nameof(StartBasis)}");
        Require(Conflict, Conflict is >= 0 and <= ConflictSearch.Off, "a named value");
        Require(LinearSolver, LinearSolver is >= 0 and <= LinearSolver.AdaptivePcg, "a named value");
        Require(CheckpointFile, CheckpointFile is not "", "null or the name of a file");
        Require(ResumeFile, ResumeFile is not "", "null or the name of a file");
    }

    private static void Require<T>(
        T value, bool holds, string rule, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (!holds)
            throw new ArgumentOutOfRangeException(name, value, $"{name} must be {rule}.");
    }
}
