using System.Text.RegularExpressions;

namespace ParallelLp.Tests.EndToEnd.Docs;

/// <summary>
/// Projects, and the folders of each project, refer only to those that the manual lists after them. A subfolder
/// counts as part of its folder, and the files beside the project file as a folder named ".". A file refers
/// to each type that it names and whose namespace it sees.
/// </summary>
public sealed partial class FolderReferenceTests
{
    private static readonly string[] Manual =
        [.. Directory.GetFiles(Repository.PathOf("docs"), "*.md").SelectMany(File.ReadLines)];

    public static TheoryData<string> Projects => [.. ProjectNames];

    private static IEnumerable<string> ProjectNames =>
        Directory.GetDirectories(Repository.PathOf("src")).Select(folder => Path.GetFileName(folder));

    [Fact]
    public void Projects_refer_to_each_other_in_the_documented_order()
    {
        var order = Table("project").SelectMany(cells => Captures(ProjectName(), cells[0])).ToList();
        var references =
            from project in ProjectNames
            let text = File.ReadAllText(Repository.PathOf($"src/{project}/{project}.csproj"))
            from used in Captures(ProjectReference(), text)
            select (project, used, $"{project} refers to {used}");

        RequireOrder(order, ProjectNames, references);
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void Folders_refer_to_each_other_in_the_documented_order(string project)
    {
        var sources = SourcesOf(Repository.PathOf($"src/{project}"));
        var declarations = sources.SelectMany(source => source.Types, (source, type) => (source, type))
            .ToLookup(pair => pair.type, pair => pair.source);
        var references =
            from user in sources
            from name in user.Names
            from home in declarations[name]
            where home.Folder != user.Folder && user.Sees(home.Namespace) && !IsShared(project, home.Folder)
            select (user.Folder, home.Folder, $"{user.Path} uses {name} of {home.Folder}");
        string[] folders = [.. sources.Select(source => source.Folder).Distinct()];

        if (folders.Length > 1)
            RequireOrder(FolderOrder(project), folders, references);
    }

    /// <summary>These hold both their project's entry points and the types that all its folders share.</summary>
    private static bool IsShared(string project, string folder) =>
        (project, folder) is ("Driver", "Api") or ("Cli", ".");

    private static void RequireOrder(
        List<string> order, IEnumerable<string> present, IEnumerable<(string From, string To, string Example)> uses)
    {
        string[] faults =
        [
            .. present.Except(order).Select(name => $"{name} is not in the manual: see docs/architecture.md"),
            .. order.Except(present).Select(name => $"{name} is in the manual, and does not exist"),
            .. uses.Where(each => order.Contains(each.To) && order.IndexOf(each.To) < order.IndexOf(each.From))
                .Select(each => $"{each.Example}, which the manual lists before it"),
        ];
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    /// <summary>A project has a table of its own, or a line in the table for the rest.</summary>
    private static List<string> FolderOrder(string project) =>
    [
        .. Table($"folder of `src/{project}`").Select(cells => cells[0])
            .Concat(Table("in").Where(cells => cells[0] == $"`src/{project}`").Select(cells => cells[1]))
            .SelectMany(cell => Captures(CodeSpan(), cell)),
    ];

    /// <summary>The cells in each row of the table whose first column has this heading.</summary>
    private static IEnumerable<string[]> Table(string heading) => Manual
        .SkipWhile(line => !line.StartsWith($"| {heading} |", StringComparison.Ordinal)).Skip(2)
        .TakeWhile(line => line.StartsWith('|')).Select(line => line.Split('|', StringSplitOptions.TrimEntries)[1..]);

    private static Source[] SourcesOf(string project) =>
    [
        .. Directory.GetFiles(project, "*.cs", SearchOption.AllDirectories)
            .Select(path => new Source(Path.GetRelativePath(project, path), File.ReadAllText(path)))
            .Where(source => source.Folder is not ("bin" or "obj")),
    ];

    private static string[] Captures(Regex pattern, string text) =>
        [.. pattern.Matches(text).Select(match => match.Groups[1].Value).Distinct()];

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex CodeSpan();

    [GeneratedRegex(@"`src/(\w+)`")]
    private static partial Regex ProjectName();

    [GeneratedRegex(@"<ProjectReference Include=""\.\./(\w+)/")]
    private static partial Regex ProjectReference();

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex NamespaceLine();

    [GeneratedRegex(@"^using ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex UsingLine();

    [GeneratedRegex(@"^(?:\w+ )+(?:class|struct|interface|enum|record) ([A-Z]\w+)", RegexOptions.Multiline)]
    private static partial Regex TypeDeclaration();

    /// <summary>Comments, strings, and the lines that name namespaces.</summary>
    [GeneratedRegex("""//.*|(?<!\$)"[^"\n]*"|^(using|namespace) .*""", RegexOptions.Multiline)]
    private static partial Regex NotCode();

    [GeneratedRegex(@"(?<![\w.])([A-Z]\w+)")]
    private static partial Regex UnqualifiedName();

    private sealed class Source(string path, string text)
    {
        private readonly string[] usings = Captures(UsingLine(), text);

        public string Path => path;

        public string Folder { get; } = path.Split('/', '\\') is [var first, _, ..] ? first : ".";

        public string Namespace { get; } = NamespaceLine().Match(text).Groups[1].Value;

        /// <summary>A file such as Model.Files.cs only adds to a type that is at home elsewhere.</summary>
        public string[] Types { get; } = path.AsSpan().Count('.') > 1 ? [] : Captures(TypeDeclaration(), text);

        public string[] Names { get; } = Captures(UnqualifiedName(), NotCode().Replace(text, ""));

        public bool Sees(string other) =>
            usings.Contains(other) || $"{Namespace}.".StartsWith($"{other}.", StringComparison.Ordinal);
    }
}
