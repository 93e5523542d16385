namespace ParallelLp.Core.Formats.Smps;

/// <summary>A stochastic program as its three files give it, before any tree is grown.</summary>
/// <param name="Core">One scenario's program.</param>
/// <param name="Periods">The stages of its rows and columns.</param>
/// <param name="Places">The numbers of the core that are random. A change names one by its index here.</param>
/// <param name="Scenarios">Paths through the stages, each listed after its parent. There may be none.</param>
/// <param name="Distributions">What is drawn independently of the scenarios, and of each other.</param>
internal sealed record StochasticProgram(
    Model Core, Periods Periods, RandomPlace[] Places, Scenario[] Scenarios, Distribution[] Distributions);

internal enum PlaceKind
{
    Entry,
    Cost,
    Lower,
    Upper,
    Side,
    Range,

    /// <summary>The RHS of the objective row.</summary>
    MinusConstant,
}

/// <summary>Where a number stands in the core. An index that the kind does not need is −1.</summary>
internal readonly record struct Place(PlaceKind Kind, int Column = -1, int Row = -1);

/// <summary>A place with the stage that it belongs to, and the number that the core has there.</summary>
internal readonly record struct RandomPlace(Place Place, int Stage, double CoreValue);

/// <summary>How a stoch file's number acts on the core's.</summary>
internal enum Operation
{
    Replace,
    Add,
    Multiply,
}

internal readonly record struct Change(int Place, Operation Operation, double Number)
{
    public double Apply(double value) => Operation switch
    {
        Operation.Add => value + Number,
        Operation.Multiply => value * Number,
        _ => Number,
    };
}

/// <summary>A path that has its parent's nodes before a stage, and its numbers unless it changes them.</summary>
/// <param name="Parent">The index of an earlier scenario, or <see cref="Root"/> for the core.</param>
/// <param name="Branch">The first stage in which it has a node of its own.</param>
/// <param name="Probability">That of the whole path.</param>
/// <param name="Line">Where the file starts it.</param>
internal sealed record Scenario(int Parent, int Branch, double Probability, long Line)
{
    public const int Root = -1;

    public List<Change> Changes { get; init; } = [];
}

/// <summary>An INDEP variable or a block, which is drawn at a stage.</summary>
internal sealed record Distribution(string Description, int Stage, long Line)
{
    /// <summary>The later ones keep the changes of the first, where they have none of their own.</summary>
    public List<(double Probability, List<Change> Changes)> Outcomes { get; init; } = [];
}
