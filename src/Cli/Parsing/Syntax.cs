using ParallelLp.Options;

namespace ParallelLp.Cli.Parsing;

/// <summary>What a command accepts, from which both its parser and its help are made.</summary>
/// <param name="Name">The words that start it.</param>
/// <param name="Operands">The placeholders of the words that it takes, in order; [LAST] may be left out.</param>
/// <param name="Summary">What it does, in one line.</param>
internal sealed record Syntax(string Name, string[] Operands, string Summary)
{
    public string Details { get; init; } = "";

    /// <summary>The words that the first operand may be, if they are few, each with its meaning.</summary>
    public (string Word, string Meaning)[] Choices { get; init; } = [];

    public OptionGroup[] Groups { get; init; } = [];

    public string[] Examples { get; init; } = [];

    public string Usage => $"{Name} {string.Join(' ', Operands)}";
}
