using System.Text.RegularExpressions;

namespace ParallelLp.Tests.EndToEnd.Examples;

/// <summary>The commands in the manual work as written, and its C# is taken from the programs in examples/.</summary>
[Collection(nameof(Examples))]
public sealed partial class ManualTests : IDisposable
{
    private readonly TempFolder folder = new();

    public static TheoryData<string> Pages => ["README.md", "docs/library.md"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_command_succeeds(string page)
    {
        var lines = Blocks(page, "sh").SelectMany(block => block.Replace("\\\n", " ").Split('\n'));
        string[] commands = [.. lines.Where(line => !NotRun().IsMatch(line))];

        Assert.NotEmpty(commands);
        foreach (string command in commands)
            Assert.DoesNotContain("Status: unknown", Shell(command).Succeed().Output);
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_piece_of_CSharp_is_part_of_an_example(string page)
    {
        string[] sources =
            [.. Directory.GetFiles(Repository.PathOf("examples"), "*.cs").Select(File.ReadAllText).Select(Unindented)];
        string[] blocks = [.. Blocks(page, "csharp").Select(Unindented)];

        Assert.NotEmpty(blocks);
        Assert.All(blocks, block => Assert.Contains(sources, source => source.Contains(block)));
    }

    private static IEnumerable<string> Blocks(string page, string language) => Regex
        .Matches(File.ReadAllText(Repository.PathOf(page)), $@"(?ms)^```{language}\n(.*?)\n```$")
        .Select(match => match.Groups[1].Value);

    private static string Unindented(string code) => Regex.Replace(code, "(?m)^ +", "");

    /// <summary>Comments, the tests themselves, and installing, which the tests of the packages cover.</summary>
    [GeneratedRegex(@"^\s*(#|$)|scripts/(test|pack)\b|\.ci/run|^(git|cd|sudo|pip|conda|dotnet (tool|add|nuget)) ")]
    private static partial Regex NotRun();

    [GeneratedRegex(@"(?<=^|\s)(?:\./)?(artifacts/plp|plp|scripts/\S+|cluster/\S+|examples(?:/\S+)?)(?=\s|$)")]
    private static partial Regex InCheckout();

    /// <summary>It reads from the checkout, and writes to a folder of its own.</summary>
    private Command Shell(string command)
    {
        string located = InCheckout().Replace(command, word => word.Groups[1].Value is "artifacts/plp" or "plp"
            ? "\"$executable\""
            : $"\"$checkout\"/{word.Groups[1].Value}");
        return Packages.PackedClone.Build("bash", "-eo", "pipefail", "-c", located).In(folder)
            .With("checkout", Repository.Root).With("executable", Plp.Executable)
            // Plain mpiexec may be Open MPI's, which by default refuses root, and more ranks than cores.
            .With("OMPI_ALLOW_RUN_AS_ROOT", "1").With("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1")
            .With("OMPI_MCA_rmaps_base_oversubscribe", "1");
    }
}
