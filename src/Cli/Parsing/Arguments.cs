using System.CommandLine;
using System.CommandLine.Parsing;
using ParallelLp.Options;
using Option = ParallelLp.Options.Option;
using ParserOption = System.CommandLine.Option;

namespace ParallelLp.Cli.Parsing;

/// <summary>The words of one command, checked against its syntax. Every mistake is a usage fault.</summary>
internal sealed class Arguments : OptionValues
{
    /// <param name="syntax">What the command accepts.</param>
    /// <param name="words">The words after the command's name.</param>
    /// <param name="settings">Looks up a <c>PLP_*</c> variable by the rest of its name.</param>
    public Arguments(Syntax syntax, string[] words, Func<string, string?> settings)
        : base(syntax.Groups.SelectMany(group => group.Options), variable => settings(variable["PLP_".Length..]))
    {
        var operands = new Argument<string[]>("operands") { Arity = ArgumentArity.ZeroOrMore, CustomParser = AsTyped };
        var command = new Command("plp") { operands };
        foreach (var option in Known)
            command.Options.Add(ForParser(option));
        words = TakeFlagsWithWords(words);
        var parsed = command.Parse(words, new() { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
            throw Mistake(syntax, Describe(parsed.Errors[0]));

        Operands = parsed.GetValue(operands) ?? [];
        RefuseUnknownOptions(syntax, words);
        if (Operands.Length > syntax.Operands.Length)
            throw Mistake(syntax, $"unexpected word '{Operands[syntax.Operands.Length]}'");
        // The words come before a missing operand, which an option that was meant as a flag may have taken.
        for (int k = 0; k < Known.Length; k++)
        {
            if (parsed.GetResult(command.Options[k]) is { Implicit: false } given)
                Set(Known[k], given.Tokens is [.., var last] ? last.Value : "on");
        }
        RequireOperands(syntax);
    }

    public string[] Operands { get; }

    /// <summary>The parser only collects an option's words. When it is given twice, the later word counts.</summary>
    private static ParserOption ForParser(Option option)
    {
        ParserOption made = option.Kind == OptionKind.Flag
            ? new System.CommandLine.Option<bool>(option.Name) { Arity = ArgumentArity.Zero }
            : new System.CommandLine.Option<string[]>(option.Name)
            {
                HelpName = option.Placeholder,
                Arity = ArgumentArity.OneOrMore,
                CustomParser = AsTyped,
            };
        if (option.Alias is { } alias)
            made.Aliases.Add(alias);
        return made;
    }

    /// <summary>The parser's own way to make an array loads type metadata, which shows in a short run.</summary>
    private static string[] AsTyped(ArgumentResult result) => [.. result.Tokens.Select(token => token.Value)];

    private static string Describe(ParseError error) =>
        error.SymbolResult is OptionResult { Option: { HelpName: { } value } option }
            ? $"{option.Name} needs a value, {value}"
            : error.Message;

    /// <summary>A flag may be written <c>--ranging=on</c>, so programs need not know which are flags.</summary>
    private string[] TakeFlagsWithWords(string[] words)
    {
        List<string> others = [];
        foreach (string word in words)
        {
            if (word.Split('=', 2) is [var name, var value] && !others.Contains("--")
                && Array.Find(Known, option => option.Name == name) is { Kind: OptionKind.Flag } flag)
                Set(flag, value);
            else
                others.Add(word);
        }
        return [.. others];
    }

    private static SolverException Mistake(Syntax syntax, string cause) =>
        new(FaultKind.Usage, cause.EndsWith('?') ? cause : $"{cause}; see '{syntax.Name} --help'");

    /// <summary>
    /// The parser takes what it does not know for an operand. Only after <c>--</c> is that what was meant.
    /// </summary>
    private void RefuseUnknownOptions(Syntax syntax, string[] words)
    {
        int divider = Array.IndexOf(words, "--");
        int literal = divider < 0 ? 0 : words.Length - divider - 1;
        foreach (string word in Operands.AsSpan(0, Math.Max(0, Operands.Length - literal)))
        {
            if (word is not ['-', _, ..])
                continue;
            string name = word.Split('=')[0];
            var known = Known.Where(option => !option.IsHidden).Select(option => option.Name)
                .Append("--help").Append("--version");
            throw Mistake(syntax, $"unknown option '{name}'{Spelling.Suggestion(name, known)}");
        }
    }

    private void RequireOperands(Syntax syntax)
    {
        int missing = Operands.Length < syntax.Operands.Length ? Operands.Length : Array.IndexOf(Operands, "");
        if (missing >= 0 && syntax.Operands[missing] is not ['[', ..])
            throw Mistake(syntax, $"{syntax.Operands[missing]} is missing");
    }
}
