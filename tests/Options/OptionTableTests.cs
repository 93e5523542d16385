using ParallelLp.Options;

namespace ParallelLp.Tests.Options;

public sealed class OptionTableTests
{
    private static IEnumerable<Option> SolverChoices =>
        OptionTable.All.Where(option => option is { IsForSolver: true, Kind: OptionKind.Choice });

    [Fact]
    public void Names_and_the_files_of_the_page_are_unique()
    {
        Assert.Distinct(OptionTable.All.Select(option => option.Name));
        Assert.Distinct(OptionTable.All.Where(option => option is { Kind: OptionKind.OutputFile, IsHidden: false })
            .Select(option => option.FileName));
    }

    [Fact]
    public void The_first_word_of_a_choice_is_the_default_of_the_library() => Assert.All(
        SolverChoices,
        option => Assert.Equal(new SolverOptions(), Given($"{option.Key}={option.Choices[0]}").ToSolverOptions()));

    [Fact]
    public void Every_other_word_makes_a_change_of_its_own() => Assert.Distinct(SolverChoices
        .SelectMany(option => option.Choices.Skip(1).Select(word => Given($"{option.Key}={word}").ToSolverOptions()))
        .Append(new SolverOptions()));

    [Fact]
    public void A_wrong_word_changes_nothing_and_null_restores_the_default()
    {
        var values = Given("tolerance=1e-4");

        Assert.Throws<SolverException>(() => values.Set(OptionTable.Tolerance, "2"));
        Assert.Equal(1e-4, values.ToSolverOptions().Tolerance);

        values.Set(OptionTable.Tolerance, null);
        Assert.Equal(new SolverOptions(), values.ToSolverOptions());
    }

    [Fact]
    public void No_variable_names_a_file_or_changes_the_model()
    {
        var asked = new List<string>();
        var values = new OptionValues(OptionTable.All, variable =>
        {
            asked.Add(variable);
            return variable == "PLP_CROSSOVER" ? "off" : null;
        });

        Assert.Equal(new SolverOptions { Crossover = Crossover.Off }, values.ToSolverOptions());
        Assert.False(values.TryGet(OptionTable.Sense, out _));
        Assert.Empty(asked.Intersect(["PLP_CHECKPOINT", "PLP_RESUME", "PLP_SENSE", "PLP_RANGING"]));
    }

    [Theory]
    [InlineData("ranging=on crossover=off", "--ranging needs a basis, which --crossover off rules out")]
    [InlineData("basis-out=b crossover=off", "--basis-out needs a basis, which --crossover off rules out")]
    [InlineData("conflict-out=c.lp conflict=off", "--conflict-out needs a conflict, which --conflict off rules out")]
    [InlineData("start=r basis-in=b", "--start and --basis-in both give a start: choose one")]
    [InlineData("ranging=off crossover=off", null)]
    [InlineData("ranging=on crossover=off method=simplex", null)]
    [InlineData("basis-out=b crossover=off basis-in=a", null)]
    public void Options_that_cannot_both_hold_clash(string given, string? message) =>
        Assert.Equal(message, Clash.Among(Given(given)).SingleOrDefault()?.Message);

    private static OptionValues Given(string settings)
    {
        var values = new OptionValues(OptionTable.All);
        foreach (string[] setting in settings.Split(' ').Select(pair => pair.Split('=')))
            values.Set(values.Known.Single(option => option.Key == setting[0]), setting[1]);
        return values;
    }
}
