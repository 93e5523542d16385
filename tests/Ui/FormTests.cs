using ParallelLp.Options;
using ParallelLp.Ui.Children;
using ParallelLp.Ui.Files;
using ParallelLp.Ui.Form;

namespace ParallelLp.Tests.Ui;

public sealed class FormTests
{
    private readonly SolveForm form = new(new Mpiexec(_ => null));
    private readonly FileStore noFiles = new("unused", 0);

    private static IEnumerable<Option> Fields => SolveForm.Groups.SelectMany(group => group.Options);

    [Fact]
    public void Every_choice_that_is_offered_is_accepted()
    {
        var offers = Fields.Where(field => field.Kind == OptionKind.Choice)
            .SelectMany(field => field.Choices.Select(word => (field.Name, word))).ToList();

        Assert.Contains(("--ordering", "nd"), offers);
        Assert.All(offers, offer => Assert.Contains($"{offer.Name} {offer.word}", Fill(offer).CommandLine("m.mps")));
    }

    [Fact]
    public void Only_a_name_takes_a_path_as_it_is()
    {
        var passing = Fields.Where(field => Fill((field.Name, "/some/path")).Settings
            .Any(setting => setting.Argument("out").Contains("/some/path", StringComparison.Ordinal)));

        Assert.Equal(["--objective", "--rhs", "--ranges", "--bounds"], passing.Select(field => field.Name));
    }

    [Fact]
    public void Each_mistake_is_told_at_its_field_in_the_commands_words()
    {
        var filled = Fill(
            ("ranks", "0"), ("--tolerance", "2"), ("--rhs", "a\0b"), ("--resume", "7"), ("--threads", " 3 "));

        Assert.Equal(["--resume", "--rhs", "--tolerance", "ranks"], filled.Mistakes.Keys.Order(StringComparer.Ordinal));
        Assert.Equal(
            "--tolerance cannot be '2': it must be a number between 0 and 1", filled.Mistakes["--tolerance"]);
        Assert.Equal("--threads 3", filled.Summary);
    }

    [Fact]
    public void The_overview_gets_the_options_that_bear_on_it() => Assert.Equal(
        ["--ordering=rcm", "--sense=max"],
        Fill(("--ordering", "rcm"), ("--time-limit", "5"), ("--sense", "max")).InspectionArguments());

    private FilledForm Fill(params (string Name, string Word)[] fields) =>
        form.Read(fields.ToDictionary(field => field.Name, field => field.Word), noFiles);
}
