using BenchmarkDotNet.Attributes;
using ParallelLp.Core.Generators;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Threading;
using ParallelLp.Ordering;
using ParallelLp.Ordering.Requests;
using ParallelLp.ParallelCholesky;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Tests.Benchmarks;

/// <summary>
/// A·D·Aᵀ of a dense-dominated, a mixed and a very sparse problem. The rate of a factorisation counts only the squared
/// column counts of L, while its time includes forming and the work on stored zeros.
/// </summary>
[FlopRateColumn]
public class CholeskyBenchmarks : ICountsFlops, IDisposable
{
    private static readonly PivotRule Rule = new(PivotRepair.Drop, 1e-14);

    private ThreadTeam? team;
    private DistributedCholesky? cholesky;
    private double[] diagonal = [], weights = [], vector = [];

    [Params("qap 12", "grid 32", "staircase 2000")]
    public string Problem { get; set; } = "";

    [Params(1, 2)]
    public int Threads { get; set; }

    public double Flops(string method)
    {
        var elimination = Analyse().Elimination;
        return method == nameof(Factor) ? elimination.Flops : 4.0 * elimination.Nonzeros;
    }

    [GlobalSetup]
    public void Prepare()
    {
        var symbolic = Analyse().Symbolic;
        var random = new Random(1);
        diagonal = [.. Enumerable.Repeat(1e-3, symbolic.Form.Order)];
        weights = [.. Enumerable.Range(0, symbolic.Form.Product.Columns).Select(_ => 0.1 + random.NextDouble())];
        vector = new double[symbolic.Form.Order];
        team = new ThreadTeam(Threads);
        cholesky = new DistributedCholesky(symbolic, ProcessGroup.Alone(), team, null, null);
        Factor();
    }

    [Benchmark]
    public int Factor() => cholesky!.Factor(diagonal, weights, Rule, CancellationToken.None);

    [Benchmark]
    public void Solve()
    {
        Array.Fill(vector, 1);
        cholesky!.Solve(vector);
    }

    [GlobalCleanup]
    public void Dispose()
    {
        cholesky?.Dispose();
        team?.Dispose();
        GC.SuppressFinalize(this);
    }

    private (Elimination Elimination, SymbolicFactor Symbolic) Analyse()
    {
        string[] words = Problem.Split(' ');
        var model = ProblemGenerator.Create(words[0], long.Parse(words[1], null), seed: 1);
        int rows = model.RowLower.Length;
        var matrix = new SparseMatrix(rows, [.. model.ColumnStarts], [.. model.RowIndices], [.. model.Coefficients]);
        var form = new MatrixForm(matrix, SparseMatrix.Zero(rows, rows), [.. Enumerable.Repeat((sbyte)1, rows)]);
        var graph = FormGraph.Build(form, long.MaxValue, ThreadTeam.Serial)!;
        var elimination = Orderer.Order(graph, new OrderingRequest()).Best!;
        return (elimination, SymbolicFactor.Analyse(form, graph, elimination));
    }
}
