using ParallelLp.Options;

namespace ParallelLp.Cli.Parsing;

/// <summary>The text of <c>--help</c>: usage, options under their headings, and examples, within 80 columns.</summary>
internal static class Help
{
    private const int Width = 80;
    private const int TermWidth = 30;

    /// <summary>The help of one command, with a line for each of the <paramref name="others"/>.</summary>
    public static List<string> Lines(Syntax syntax, IReadOnlyList<Syntax> others)
    {
        List<string> lines = [$"Usage: {syntax.Usage}{(syntax.Groups.Length > 0 ? " [options]" : "")}", ""];
        Wrap(lines, "", $"{syntax.Summary}. {syntax.Details}");
        if (syntax.Choices.Length > 0)
            lines.AddRange(["", $"{syntax.Operands[0]}:"]);
        foreach (var (word, meaning) in syntax.Choices)
            Define(lines, word, meaning);
        if (syntax.Examples.Length > 0)
            lines.AddRange(["", "Examples:", .. syntax.Examples.Select(example => $"  {example}")]);
        foreach (var group in syntax.Groups)
        {
            lines.AddRange(["", group.Remark is null ? $"{group.Title}:" : $"{group.Title} ({group.Remark}):"]);
            foreach (var option in group.Options.Where(option => !option.IsHidden))
                Define(lines, Term(option), option.Description);
        }
        if (others.Count > 0)
            lines.AddRange(["", "Other commands:"]);
        foreach (var other in others)
            Define(lines, other.Usage, other.Summary);
        return lines;
    }

    private static string Term(Option option) =>
        $"{(option.Alias is null ? "" : $"{option.Alias}, ")}{option.Name} {option.Placeholder}".TrimEnd();

    private static void Define(List<string> lines, string term, string meaning)
    {
        bool fits = term.Length < TermWidth;
        if (!fits)
            lines.Add($"  {term}");
        Wrap(lines, $"  {(fits ? term : ""),-TermWidth}", meaning);
    }

    /// <summary>Fills lines with text. The first starts with the lead, and the rest are indented as far.</summary>
    private static void Wrap(List<string> lines, string lead, string text)
    {
        string line = lead;
        foreach (string word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > lead.Length && line.Length + word.Length > Width)
            {
                lines.Add(line.TrimEnd());
                line = new string(' ', lead.Length);
            }
            line += word + " ";
        }
        lines.Add(line.TrimEnd());
    }
}
