using BenchmarkDotNet.Attributes;
using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Tests.Benchmarks;

/// <summary>
/// Presolve at 1 and 10 times the size of osa-60: 10,000 rows, 233,000 columns and 1.4 million entries. The work and
/// the memory grow tenfold. The time grows by more where the larger program outgrows the caches.
/// </summary>
[MemoryDiagnoser]
public class PresolveBenchmarks
{
    private const int EntriesPerColumn = 6;

    /// <summary>The first rows, which hold a third of all entries at any size.</summary>
    private const int DenseRows = 40;

    private LinearProgram program = null!;

    [Params(1, 10)]
    public int Scale { get; set; }

    [GlobalSetup]
    public void Generate()
    {
        var random = new Random(1);
        int rows = 10_000 * Scale, columns = 233_000 * Scale;

        // Half of the dense rows are redundant, and a few others are forcing, so that most lines are edited.
        double Need(int row) => row < DenseRows ? row % 2 : row % 50 == 0 ? 0 : 1;
        double Limit(int row) => row >= DenseRows && row % 2 == 0 ? 20 * Need(row) : double.PositiveInfinity;
        program = new LinearProgram(
            RandomMatrix(random, rows, columns),
            [.. Enumerable.Range(0, columns).Select(_ => 1 + random.NextDouble())],
            0,
            new double[columns],
            [.. Enumerable.Repeat(double.PositiveInfinity, columns)],
            [.. Enumerable.Range(0, rows).Select(Need)],
            [.. Enumerable.Range(0, rows).Select(Limit)]);
    }

    [Benchmark]
    public long Presolve() => Presolver.Run(program, CancellationToken.None).Summary.NonzerosAfter;

    /// <summary>Each column has an entry in each of six bands of rows, of which two are dense.</summary>
    private static SparseMatrix RandomMatrix(Random random, int rows, int columns)
    {
        int band = (rows - DenseRows) / 4;
        int[] edges = [0, DenseRows / 2, .. Enumerable.Range(0, 5).Select(k => DenseRows + k * band)];
        var entries = Enumerable.Range(0, EntriesPerColumn * columns).Select(k => k % EntriesPerColumn);
        return new SparseMatrix(
            rows,
            [.. Enumerable.Range(0, columns + 1).Select(column => EntriesPerColumn * column)],
            [.. entries.Select(k => random.Next(edges[k], edges[k + 1]))],
            [.. entries.Select(k => k < 2 ? 1 + random.NextDouble() : 1)]);
    }
}
