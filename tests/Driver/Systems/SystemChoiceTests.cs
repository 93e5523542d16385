using ParallelLp.Core.Sparse;
using ParallelLp.Core.Threading;
using ParallelLp.Driver.Systems;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Systems;

public class SystemChoiceTests
{
    private static readonly SolverOptions Unreduced = Solves.Serial with { Presolve = false };

    [Fact]
    public void Dense_columns_are_kept_out_of_the_product()
    {
        var program = Solves.WithDenseColumns(800, 3);
        var plain = Solves.Analyse(
            program, Unreduced with { System = NewtonSystem.Normal, DenseColumns = DenseColumns.Off });
        var chosen = Solves.Analyse(program, Unreduced);
        Assert.Equal(800 * 801 / 2, plain.Factor.Nonzeros);
        Assert.InRange(chosen.Factor.Nonzeros, 800, 10 * 800);
        Assert.Single(chosen.Systems, candidate => candidate.Chosen);
    }

    [Fact]
    public void A_hopeless_candidate_is_given_up_unordered()
    {
        var analysis = Solves.Analyse(Solves.WithDenseColumns(20_000, 1), Unreduced);
        var filled = Assert.Single(analysis.Systems, candidate => candidate is { System: "normal", Border: 0 });
        Assert.Null(filled.Flops);
        Assert.NotEmpty(filled.Remark);
    }

    [Fact]
    public void A_cheap_factor_pays_for_one_ordering_only() =>
        Assert.Single(Solves.Analyse(Solves.WithDenseColumns(3000, 2), Unreduced).Systems, system => system.Flops > 0);

    [Theory]
    [InlineData(6, true)]
    [InlineData(3, false)]
    public void A_costly_factor_pays_for_ordering_the_augmented_system_unless_columns_are_short(int length, bool looks)
    {
        var chooser = new SystemChooser(new());
        var matrix = RandomColumns(rows: 2000, columns: 4000, length, window: 2000);
        chooser.Choose(Candidates.For(new Constraints(matrix, matrix.Columns), Solves.Serial));
        Assert.Equal(["normal", "augmented"], chooser.Considered.Take(2).Select(candidate => candidate.System));
        Assert.Equal(looks, chooser.Considered[1] is { Flops: > 0 } or { Remark: "its factor costs more" });
    }

    [Theory]
    [InlineData(2000)]
    [InlineData(12)]
    public void The_size_of_a_graph_is_estimated_whether_or_not_columns_overlap(int window)
    {
        var matrix = RandomColumns(rows: 2000, columns: 8000, length: 6, window);
        var sampler = new PatternSampler(matrix);
        Assert.All(Candidates.For(new Constraints(matrix, matrix.Columns), Solves.Serial), candidate =>
        {
            int arcs = FormGraph.Build(candidate.Factored, int.MaxValue, ThreadTeam.Serial)!.Arcs;
            Assert.InRange(sampler.Arcs(candidate), 0.85 * arcs, 1.15 * arcs);
        });
    }

    [Theory]
    [InlineData(NewtonSystem.Normal, "normal")]
    [InlineData(NewtonSystem.Transposed, "transposed")]
    [InlineData(NewtonSystem.Augmented, "augmented")]
    public void The_option_overrides_the_choice(NewtonSystem system, string name) =>
        Assert.Equal(
            name, Solves.Analyse(Solves.WithDenseColumns(100, 2), Unreduced with { System = system }).Factor.System);

    [Theory]
    [InlineData(DenseColumns.Border)]
    [InlineData(DenseColumns.Woodbury)]
    [InlineData(DenseColumns.Split)]
    public void Each_treatment_of_dense_columns_keeps_the_factor_sparse_and_the_optimum(DenseColumns treatment)
    {
        var program = Solves.WithDenseColumns(900, 3);
        var options = Unreduced with { System = NewtonSystem.Normal, DenseColumns = treatment };
        var (result, notes) = Solves.WithNotes(PlantedLp.AsModel(program), options);
        result.AssertOptimal(Solves.Of(program).Objective!.Value);
        Assert.Empty(notes);
        Assert.InRange(result.Statistics.Factor.Nonzeros, 900, 900 * 900 / 20);
    }

    /// <summary>Each column has its entries within a window of rows, and each row has a slack.</summary>
    private static SparseMatrix RandomColumns(int rows, int columns, int length, int window)
    {
        var random = new Random(rows);
        var entries = Enumerable.Range(0, rows).Select(i => new Dictionary<int, double> { [columns + i] = 1 }).ToList();
        for (int j = 0; j < columns; j++)
        {
            for (int k = 0, first = random.Next(rows); k < length; k++)
                entries[(first + random.Next(window)) % rows][j] = 1;
        }
        return DenseLp.FromRows(entries, columns + rows);
    }
}
