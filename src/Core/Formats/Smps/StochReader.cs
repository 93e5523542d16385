using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Smps;

/// <summary>
/// Reads the discrete sections of a stoch file (Birge and others, 1987; Gassmann and Schweitzer, 2001):
/// <code>
/// INDEP      change [period] probability
/// BLOCKS     BL name period probability, and then lines of changes
/// SCENARIOS  SC name parent probability period, and then lines of changes
/// change     column-or-set row number | bound-type [set] column number
/// </code>
/// </summary>
internal sealed class StochReader(SmpsLines lines, Model core, Periods periods)
{
    /// <summary>Probabilities that are written to seven or more digits may miss 1 by this much.</summary>
    private const double RoundingOfProbabilities = 1e-6;

    private readonly ReadContext context = lines.Context;
    private readonly CorePlaces places = new(core, periods, lines.Context);
    private readonly OrderedDictionary<string, Scenario> scenarios = [];

    /// <summary>A block by its name, and an INDEP variable by its first place.</summary>
    private readonly OrderedDictionary<(string Block, int Place), Distribution> distributions = [];
    private string? section;
    private Operation operation;

    /// <summary>The scenario's or outcome's changes, and the stage before which it can make none.</summary>
    private (List<Change> Changes, int FirstStage)? open;

    private string[] Words => lines.Words;

    public StochasticProgram Read()
    {
        bool ended = false;
        while (lines.MoveNext())
        {
            if (ended)
                throw context.Error("there is more text after ENDATA");
            ended = lines.Heading == "ENDATA";
            if (!ended && !ReadHeading())
                ReadData();
        }
        if (!ended)
            context.Warn("the file ends before ENDATA; make sure that it has not been cut short");
        if (scenarios.Count > 0)
            CheckSum("the scenarios", scenarios.Values.Sum(each => each.Probability), scenarios.GetAt(0).Value.Line);
        foreach (var each in distributions.Values)
            CheckSum(each.Description, each.Outcomes.Sum(outcome => outcome.Probability), each.Line);
        return new(core, periods, [.. places.Random], [.. scenarios.Values], [.. distributions.Values]);
    }

    private static string? UnreadContent(string? heading) => heading switch
    {
        "CHANCE" => "chance constraints",
        "ICC" => "integrated chance constraints",
        "SIMPLE" or "ROBUST" or "PLINQUAD" => "penalties for recourse that is not in the core",
        "NODES" => "a tree that is given node by node",
        "DISTRIB" => "random variables that are defined apart from the core",
        _ => null,
    };

    private bool ReadHeading()
    {
        if (UnreadContent(lines.Heading) is { } content)
            throw context.Error($"{lines.Heading} gives {content}; only INDEP, BLOCKS and SCENARIOS can be read");
        if (lines.Heading is not ("INDEP" or "BLOCKS" or "SCENARIOS"))
            return lines.Heading is "STOCH" or "NAME" && section is null;
        (section, operation, open) = (lines.Heading, Operation.Replace, null);
        foreach (string word in Words[1..])
        {
            operation = word.ToUpperInvariant() switch
            {
                "DISCRETE" => operation,
                "REPLACE" => Operation.Replace,
                "ADD" => Operation.Add,
                "MULTIPLY" => Operation.Multiply,
                _ => throw context.Error($"the distribution is {Quoted.Of(word)}, and only DISCRETE ones can be " +
                    "expanded: replace it by a sample"),
            };
        }
        return true;
    }

    private void ReadData()
    {
        if (section is null || Words.Length == 1)
            throw lines.Expected("a section such as INDEP, BLOCKS or SCENARIOS");
        if (section == "INDEP")
            ReadIndependent();
        else if (HasCode(section == "BLOCKS" ? "BL" : "SC"))
            open = section == "BLOCKS" ? OpenOutcome() : OpenScenario();
        else
            ReadChanges(open ?? throw lines.Expected($"a line that starts with {section[..2]}"));
    }

    /// <summary>A column may be named like a code, and then a row follows it.</summary>
    private bool HasCode(params ReadOnlySpan<string> codes) => codes.Contains(Words[0].ToUpperInvariant())
        && !(core.IndexOfColumn(Words[0]) >= 0
            && (core.IndexOfRow(Words[1]) >= 0 || Words[1] == core.Source.ObjectiveName));

    private void ReadIndependent()
    {
        List<Change> changes = [];
        int used = ReadChange(changes);
        if (Words.Length - used is not (1 or 2))
            throw lines.Expected("a column, a row, a number, perhaps a period, and a probability");
        int stage = places.Random[changes[0].Place].Stage;
        if (Words.Length - used == 2)
            stage = Math.Min(stage, Stage(Words[used]));
        string description = Quoted.Of(string.Join(' ', Words[..(used - 1)]));
        AddOutcome(("", changes[0].Place), description, stage, Probability(Words.Length - 1), changes);
    }

    private (List<Change>, int) OpenOutcome()
    {
        if (Words is not [_, var name, var period, _])
            throw lines.Expected("BL, the block's name, its period and a probability");
        List<Change> changes = [];
        AddOutcome((name, -1), $"block {Quoted.Of(name)}", Stage(period), Probability(3), changes);
        return (changes, Stage(period));
    }

    private void AddOutcome((string, int) key, string description, int stage, double probability, List<Change> changes)
    {
        // One name may stand for a block in each period.
        key.Item1 += key.Item1 == "" ? "" : $" {stage}";
        if (!distributions.TryGetValue(key, out var distribution))
            distributions[key] = distribution = new Distribution(description, stage, context.Line);
        if (distribution.Stage != stage)
            throw context.Error($"{description} has another period on line {distribution.Line}");
        if (stage == 0 && distribution.Outcomes.Count > 0)
            throw context.Error($"{description} has several outcomes in the first period, which cannot be random");
        distribution.Outcomes.Add((probability, changes));
    }

    private (List<Change>, int) OpenScenario()
    {
        if (Words is not [_, var name, var parentName, _, var period])
            throw lines.Expected("SC, the scenario's name, its parent, its probability and a period");
        int parent = scenarios.IndexOf(parentName) is >= 0 and int earlier ? earlier
            : parentName.Trim('\'', '"').Equals("ROOT", StringComparison.OrdinalIgnoreCase) ? Scenario.Root
            : throw context.Error($"there is no scenario named {Quoted.Of(parentName)} above");
        var scenario = new Scenario(parent, Stage(period), Probability(3), context.Line);
        return scenarios.TryAdd(name, scenario)
            ? (scenario.Changes, 0)
            : throw context.Error($"two scenarios are named {Quoted.Of(name)}");
    }

    private void ReadChanges((List<Change> Changes, int FirstStage) into)
    {
        int before = into.Changes.Count, used = ReadChange(into.Changes);
        if (used == 3 && Words.Length == 5 && !IsBound)
            into.Changes.Add(ChangeOf(places.Of(Words[0], Words[3]), lines.Number(4)));
        else if (used != Words.Length)
            throw lines.Expected("a column, and one or two rows with their numbers");
        if (into.Changes.Skip(before).Any(change => places.Random[change.Place].Stage < into.FirstStage))
            throw context.Error("this number belongs to a period before that of its block");
    }

    private bool IsBound => HasCode("UP", "LO", "FX", "FR", "MI", "PL");

    /// <summary>Adds the change that starts the line, and returns the number of its words.</summary>
    private int ReadChange(List<Change> changes)
    {
        if (!IsBound)
        {
            if (Words.Length < 3)
                throw lines.Expected("a column, a row and a number");
            changes.Add(ChangeOf(places.Of(Words[0], Words[1]), lines.Number(2)));
            return 3;
        }
        string type = Words[0].ToUpperInvariant();
        bool namesSet = Words.Length > 2 && (core.IndexOfColumn(Words[1]) < 0 || Words[1] == core.Source.BoundsName);
        int column = namesSet ? 2 : 1;
        bool takesNumber = type is "UP" or "LO" or "FX";
        if (takesNumber && Words.Length == column + 1)
            throw context.Error($"a number must follow column {Quoted.Of(Words[column])}");

        Change Bound(PlaceKind kind, double none) => places.OfBound(kind, Words[column]) is var place && takesNumber
            ? ChangeOf(place, lines.Number(column + 1))
            : new Change(place, Operation.Replace, none);
        if (type is not ("UP" or "PL"))
            changes.Add(Bound(PlaceKind.Lower, double.NegativeInfinity));
        if (type is not ("LO" or "MI"))
            changes.Add(Bound(PlaceKind.Upper, double.PositiveInfinity));
        return column + (takesNumber ? 2 : 1);
    }

    private Change ChangeOf(int place, double number) =>
        operation != Operation.Replace && double.IsNaN(places.Random[place].CoreValue)
            ? throw context.Error("the core gives this row no range to change")
            : new Change(place, operation, number);

    private int Stage(string period) => periods.IndexOf(period) is >= 0 and int stage
        ? stage
        : throw context.Error($"the time file has no period named {Quoted.Of(period)}");

    private double Probability(int word) => lines.Number(word) is >= 0 and <= 1 and var probability
        ? probability
        : throw context.Error($"{Quoted.Of(Words[word])} is not a probability, from 0 to 1");

    private void CheckSum(string owner, double sum, long line)
    {
        if (Math.Abs(sum - 1) > RoundingOfProbabilities)
        {
            context.Warn(FormattableString.Invariant(
                $"the probabilities of {owner} sum to {sum:G8}, not 1; they are used as written"), line);
        }
    }
}
