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
        var (result, notes) = Solves.WithNotes(Support.PlantedLp.AsModel(program), options);
        result.AssertOptimal(Solves.Of(program).Objective!.Value);
        Assert.Empty(notes);
        Assert.InRange(result.Statistics.Factor.Nonzeros, 900, 900 * 900 / 20);
    }
}
