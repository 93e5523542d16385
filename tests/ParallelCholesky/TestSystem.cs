using ParallelLp.Core.Sparse;
using ParallelLp.Core.Threading;
using ParallelLp.Ordering;
using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Requests;
using ParallelLp.ParallelCholesky;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.Ranks.Groups;
using ParallelLp.Tests.Messaging;

namespace ParallelLp.Tests;

/// <summary>A quasi-definite matrix in the form that the factorisation takes, with a right-hand side.</summary>
internal sealed record TestSystem(MatrixForm Form, double[] Diagonal, double[] Weights, double[] RightSide)
{
    public static PivotRule Rule { get; } = new(PivotRepair.Drop, 1e-13);

    /// <summary>
    /// Nodes of one sign share columns of B, mostly with near neighbours, and C joins nodes of opposite signs.
    /// </summary>
    public static TestSystem Random(int seed, int order, double negativeShare = 0, int longestColumn = 6)
    {
        var random = new Random(seed);
        var sign = Fill(order, () => (sbyte)(random.NextDouble() < negativeShare ? -1 : 1));
        int reach = 2 + random.Next(order / 4 + 1);
        var columns = Enumerable.Range(0, order == 0 ? 0 : random.Next(order / 2, 2 * order))
            .Select(_ => random.Next(order))
            .Select(node => Near(node, random.Next(longestColumn + 1))
                .Where(other => sign[other] == sign[node]).ToArray())
            .ToArray();
        var couplings = Enumerable.Range(0, order)
            .Select(node => Near(node, random.Next(5)).Where(other => sign[other] > sign[node]).ToArray());
        return Of(random, sign, columns, [.. couplings]);

        IEnumerable<int> Near(int node, int count) =>
            Fill(count, () => (node + random.Next(random.Next(30) == 0 ? order : reach)) % order).Distinct().Order();
    }

    /// <summary>The Laplacian of a cube, with a column of B for each edge.</summary>
    public static TestSystem Cube(int side)
    {
        int order = side * side * side;
        var edges =
            from node in Enumerable.Range(0, order)
            from step in new[] { 1, side, side * side }
            where node / step % side < side - 1
            select new[] { node, node + step };
        return Definite(order, [.. edges]);
    }

    /// <summary>Copies of a system's pattern, with values of their own, that share its first so many nodes.</summary>
    public static TestSystem Scenarios(TestSystem one, int copies, int links)
    {
        int own = one.Form.Order - links;
        var sign = Fill(links + copies * own, () => (sbyte)0);
        var couplings = Fill(sign.Length, () => new SortedSet<int>());
        var columns = new List<int[]>();
        for (int copy = 0; copy < copies; copy++)
        {
            for (int node = 0; node < one.Form.Order; node++)
            {
                sign[Renamed(node)] = one.Form.Sign[node];
                couplings[Renamed(node)].UnionWith(one.Form.Couplings.Indices(node).ToArray().Select(Renamed));
            }
            for (int column = 0; column < one.Weights.Length; column++)
                columns.Add([.. one.Form.Product.Indices(column).ToArray().Select(Renamed)]);

            int Renamed(int node) => node < links ? node : node + copy * own;
        }
        return Of(new Random(copies), sign, [.. columns], Array.ConvertAll(couplings, rows => rows.ToArray()));
    }

    public static TestSystem Definite(int order, int[][] columns) =>
        Of(new Random(order), Fill(order, () => (sbyte)1), columns, Fill(order, Array.Empty<int>));

    /// <summary>Runs rank 0's part of a job whose other ranks serve, and checks that they end well.</summary>
    public static void OnRanks(int ranks, Action<ProcessGroup> root) => MemoryTransport.Run(ranks, transport =>
    {
        using var group = new ProcessGroup(transport);
        if (group.Rank == 0)
            root(group);
        else
            Assert.Equal(0, group.Serve(DistributedCholesky.Services));
        group.Stop(0);
        Assert.Equal(0, ((MemoryTransport)transport).OpenTransfers);
    });

    public Graph Graph() => FormGraph.Build(Form, long.MaxValue, ThreadTeam.Serial)!;

    public SymbolicFactor Analyse(Granularity? grain = null, OrderingMethod method = default)
    {
        var graph = Graph();
        var elimination = Orderer.Order(graph, new OrderingRequest { Method = method }).Best!;
        return SymbolicFactor.Analyse(Form, graph, elimination, grain);
    }

    public double[] Solve(SymbolicFactor symbolic, int ranks = 1, int threads = 1)
    {
        double[] solution = [];
        OnRanks(ranks, group =>
        {
            using var team = new ThreadTeam(threads);
            using var cholesky = new DistributedCholesky(symbolic, group, team, threads, null);
            Assert.Equal(0, Factor(cholesky));
            solution = Solve(cholesky);
        });
        return solution;
    }

    public int Factor(DistributedCholesky cholesky) => cholesky.Factor(Diagonal, Weights, Rule, CancellationToken.None);

    public double[] Solve(DistributedCholesky cholesky)
    {
        double[] solution = [.. RightSide];
        cholesky.Solve(solution);
        return solution;
    }

    public double[] Multiply(double[] x)
    {
        double[] product = [.. x.Zip(Diagonal, (entry, diagonal) => entry * diagonal)];
        for (int column = 0; column < Weights.Length; column++)
            AddColumn(Form.Product, column, Weights[column] * Form.Product.Dot(column, x));
        for (int node = 0; node < x.Length; node++)
        {
            AddColumn(Form.Couplings, node, x[node]);
            product[node] += Form.Couplings.Dot(node, x);
        }
        return product;

        void AddColumn(SparseMatrix matrix, int column, double factor)
        {
            for (int k = matrix.Start[column]; k < matrix.Start[column + 1]; k++)
                product[matrix.Index[k]] += factor * matrix.Value[k];
        }
    }

    /// <summary>The largest entry of K·x − b, or NaN if there is one.</summary>
    public double Residual(double[] x) =>
        Multiply(x).Zip(RightSide, (left, right) => Math.Abs(left - right)).Aggregate(0.0, Math.Max);

    private static T[] Fill<T>(int count, Func<T> next) => [.. Enumerable.Range(0, count).Select(_ => next())];

    private static TestSystem Of(Random random, sbyte[] sign, int[][] columns, int[][] couplings) => new(
        new MatrixForm(Matrix(random, sign.Length, columns), Matrix(random, sign.Length, couplings), sign),
        [.. sign.Select(each => each * (0.5 + random.NextDouble()))],
        [.. columns.Select(rows => (rows.Length == 0 ? 1 : sign[rows[0]]) * (0.1 + random.NextDouble()))],
        Fill(sign.Length, () => random.NextDouble() - 0.5));

    private static SparseMatrix Matrix(Random random, int rows, int[][] columns)
    {
        var start = new int[columns.Length + 1];
        for (int column = 0; column < columns.Length; column++)
            start[column + 1] = start[column] + columns[column].Length;
        return new SparseMatrix(
            rows, start, [.. columns.SelectMany(each => each)], Fill(start[^1], () => 2 * random.NextDouble() - 1));
    }
}
