using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace ParallelLp.Tests.EndToEnd.Docs;

/// <summary>The manual's links lead to files and headings that exist. Links to other sites are not followed.</summary>
public sealed class LinkTests
{
    private static readonly MarkdownPipeline AsOnGitHub =
        new MarkdownPipelineBuilder().UsePipeTables().UsePreciseSourceLocation()
            .UseAutoIdentifiers(AutoIdentifierOptions.GitHub).Build();

    [Fact]
    public void Every_link_leads_somewhere()
    {
        string[] pages = new Command("git", "-C", Repository.Root, "ls-files", "*.md").Succeed().Output
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);

        var broken = pages.SelectMany(page => BrokenLinks(Repository.PathOf(page)).Select(link => $"{page}:{link}"));

        Assert.Contains("README.md", pages);
        Assert.True(!broken.Any(), string.Join('\n', broken));
    }

    [Fact]
    public void A_missing_file_and_a_missing_heading_are_both_found()
    {
        using var folder = new TempFolder();
        folder.Write("other.md", "## The `--json` result\n\n    # Only a comment\n");
        string page = folder.Write("page.md", """
            # Top
            [a](other.md#the---json-result) [b](#top) [c](https://example.org/absent) `[d](code.md)`

            [e](absent.md) ![f](absent.png) [g](other.md#only-a-comment) [h](#bottom)
            """);

        Assert.Equal(["4: absent.md", "4: absent.png", "4: other.md#only-a-comment", "4: #bottom"], BrokenLinks(page));
    }

    private static IEnumerable<string> BrokenLinks(string page) => Parse(page).Descendants<LinkInline>()
        .Where(link => !Leads(page, link.Url ?? "")).Select(link => $"{link.Line + 1}: {link.Url}");

    private static bool Leads(string page, string address)
    {
        var target = new Uri(new Uri($"file://{page}"), address);
        if (!target.IsFile)
            return true;
        string heading = Uri.UnescapeDataString(target.Fragment.TrimStart('#'));
        return Path.Exists(target.LocalPath) && (heading.Length == 0
            || Parse(target.LocalPath).Descendants<HeadingBlock>().Any(each => each.GetAttributes().Id == heading));
    }

    private static MarkdownDocument Parse(string path) => Markdown.Parse(File.ReadAllText(path), AsOnGitHub);
}
