using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Verification;
using ParallelLp.Domains.Presolve;
using ParallelLp.Domains.Split;
using ParallelLp.Ranks.Groups;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Presolve;

public class SplitPresolverTests
{
    private const int Seeds = 400;
    private const double Rounding = 1e-9;

    [Fact]
    public void An_optimum_of_the_reduced_program_restores_to_one_of_the_original() =>
        Assert.All(Enumerable.Range(0, Seeds), seed =>
        {
            var program = RandomCut.Planted(seed);
            var point = AfterPresolve(program, seed, Ranks(seed), (rank, presolved, before, after) =>
            {
                var reduced = after.GatherProgram();
                var optimum = after.Scatter(rank.IsRoot ? ReferenceSolver.Solve(reduced) : null);
                return before.Gather(presolved.Restore(rank, optimum));
            });
            Assert.InRange(Optimality.Measure(program, point).Worst, 0, 1e-7);
        });

    [Fact]
    public void An_optimal_basis_restores_to_an_optimal_basis() => Assert.All(Enumerable.Range(0, Seeds), seed =>
    {
        var program = RandomCut.Planted(seed);
        var basis = AfterPresolve(program, seed, Ranks(seed), (rank, presolved, before, after) =>
        {
            var reduced = after.GatherProgram();
            var optimum = rank.IsRoot ? RationalSimplex.Solve(reduced, seed, Rounding / 1000).Optimum : null;
            var given = new SplitBasis(
                after.Columns.Scatter(optimum?.Basis.ColumnStatus), after.Rows.Scatter(optimum?.Basis.RowStatus));
            var restored = presolved.RestoreBasis(rank, after.Scatter(optimum?.Point), given);
            return new Basis(before.Columns.Gather(restored.Columns), before.Rows.Gather(restored.Rows));
        });
        var vertex = ExactVertex.Of(program, basis);
        Assert.InRange(Math.Max(vertex.PrimalViolation, vertex.DualViolation), 0, Rounding);
    });

    [Fact]
    public void A_certificate_of_the_reduced_program_restores_to_one_of_the_original()
    {
        const int Count = 100;
        var restored = Enumerable.Range(0, Count).Select(seed =>
        {
            var program = PlantedLp.Infeasible(seed, 8 + seed % 13, 10 + seed % 17);
            return (program, Ray: AfterPresolve(program, seed, 1, (rank, presolved, before, after) =>
            {
                var reduced = after.GatherProgram();
                var ray = new Point(new double[reduced.Columns], Certificate(reduced));
                return before.Gather(presolved.RestoreRay(rank, after.Scatter(ray))).Dual;
            }));
        }).Where(each => each.Ray?.Any(entry => entry != 0) == true).ToList();

        // Presolve itself refutes a few, and its rounding gives a few others an exact solution that is far away.
        Assert.True(restored.Count > 0.9 * Count);
        Assert.All(restored, each => Assert.InRange(Rays.InfeasibilityError(each.program, Cleared(each.Ray)), 0, 1e-7));
    }

    [Fact]
    public void The_reduced_program_has_the_same_bits_on_any_ranks() => Assert.All(Enumerable.Range(0, 20), seed =>
    {
        var program = RandomCut.Planted(seed);
        LinearProgram On(int ranks) => AfterPresolve(program, seed, ranks, (_, _, _, after) => after.GatherProgram());
        Programs.AssertEqual(On(1), On(3));
    });

    [Fact]
    public void A_link_column_that_the_domains_fix_leaves_all_of_them()
    {
        // x₀ ≥ 2 follows from the first domain, x₀ ≤ 2 from the second, and then the third has only bounds left.
        double none = double.PositiveInfinity;
        var program = DenseLp.Of(
            [1, 1, 1, 1], [[1, -1, 0, 0], [1, 0, 1, 0], [1, 0, 0, 1]], [1, -none, 5], [none, 3, none]);
        program = program with { Lower = [0, 1, 1, 0], Upper = [none, 1, 1, none] };

        var presolved = OnRanks.Each(2, rank => SplitPresolver.Run(
            rank, RandomCut.Spread(rank, program, new([0, 1, 2], [-1, 0, 1, 2], 3))))!;

        Assert.Equal(default, presolved.Reduced.Size);
        Assert.Equal(7, presolved.Reduced.Links.Constant);
    }

    /// <summary>The duals of the least total violation of the rows.</summary>
    private static double[] Certificate(LinearProgram program)
    {
        int[] Run(int first, int count) => [.. Enumerable.Range(first, count)];
        double[] Each(int count, double value) => [.. Enumerable.Repeat(value, count)];
        var (rows, columns) = (program.Rows, program.Columns);
        Block Slacks(int first, double sign) => new(
            new SparseMatrix(rows, Run(0, rows + 1), Run(0, rows), Each(rows, sign)), Run(0, rows), Run(first, rows));
        Block[] blocks =
            [new(program.Matrix, Run(0, rows), Run(0, columns)), Slacks(columns, 1), Slacks(columns + rows, -1)];
        var elastic = program with
        {
            Matrix = Block.Join(blocks, rows, columns + 2 * rows),
            Cost = [.. Each(columns, 0), .. Each(2 * rows, 1)],
            Lower = [.. program.Lower, .. Each(2 * rows, 0)],
            Upper = [.. program.Upper, .. Each(2 * rows, DenseLp.Inf)],
        };
        return RationalSimplex.Solve(elastic).Optimum!.Point.Dual;
    }

    private static double[] Cleared(double[] ray) => [.. ray.Select(entry => Math.Abs(entry) < Rounding ? 0 : entry)];

    private static int Ranks(int seed) => seed % 20 == 0 ? 3 : 1;

    private static T AfterPresolve<T>(
        LinearProgram program, int seed, int ranks, Func<RankScope, SplitPresolved, Gathering, Gathering, T> use) =>
        OnRanks.Each(ranks, rank =>
        {
            var split = RandomCut.Spread(rank, program, RandomCut.Of(program, seed));
            return SplitPresolver.Run(rank, split) is { } presolved
                ? use(rank, presolved, new Gathering(rank.Ranks, split), new Gathering(rank.Ranks, presolved.Reduced))
                : default!;
        });
}
