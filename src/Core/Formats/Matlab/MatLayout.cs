namespace ParallelLp.Core.Formats.Matlab;

/// <summary>
/// The names under which a tool keeps the problem: optimise cost·x + constant subject to its blocks of rows and
/// lower ≤ x ≤ upper. <see cref="MatLayouts"/> lists those that are known.
/// </summary>
/// <param name="Tool">Whose layout this is.</param>
/// <param name="Cost">The name of the costs.</param>
/// <param name="Blocks">The blocks of rows, in their order in the model.</param>
internal sealed record MatLayout(string Tool, string Cost, params MatBlock[] Blocks)
{
    /// <summary>Several tools call their costs c. A file has this layout only if it has one of these too.</summary>
    public string[] Marks { get; init; } = [];

    public string Lower { get; init; } = "lb";

    public string Upper { get; init; } = "ub";

    /// <summary>The lower bound of each column if none are given.</summary>
    public double DefaultLower { get; init; }

    /// <summary>The name of a matrix with a lower and an upper bound in each row.</summary>
    public string? BoundPairs { get; init; }

    public string? Constant { get; init; }

    /// <summary>The name of the number that stands for an infinite bound.</summary>
    public string? Infinity { get; init; }

    /// <summary>The names of what may give the sense: 1 or −1, or a word that starts with min or max.</summary>
    public string[] Senses { get; init; } = [];

    public ObjectiveSense DefaultSense { get; init; }

    /// <summary>The name of the list of integer columns.</summary>
    public string? Integers { get; init; }

    /// <summary>The name of the columns' types: the letters C, I and B, or SciPy's 0 and 1.</summary>
    public string? Types { get; init; }

    public string? ColumnNames { get; init; }

    /// <summary>The name of the model's own name.</summary>
    public string? Title { get; init; }

    /// <summary>Whether the tool's struct holds any amount of annotation beside the problem.</summary>
    public bool IsAnnotated { get; init; }

    /// <summary>The names of all that decides the numbers of the model.</summary>
    public IEnumerable<string> Parts => new[] { Cost, Lower, Upper, BoundPairs, Constant, Infinity, Integers, Types }
        .Concat(Blocks.SelectMany(block => new[] { block.Matrix, block.LowerSide, block.Side, block.Kinds }))
        .Concat(Senses).OfType<string>();

    /// <summary>The names of all that only names the model and its parts.</summary>
    public IEnumerable<string> Labels =>
        Blocks.Select(block => block.Names).Append(ColumnNames).Append(Title).OfType<string>();
}

/// <summary>How a row stands to its side b. The last is −b ≤ a·x ≤ b.</summary>
internal enum RowKind
{
    Equal,
    AtMost,
    AtLeast,
    Free,
    WithinMagnitude,
}

/// <summary>Rows that compare Matrix·x with Side, as Kind says unless each has a letter of its own.</summary>
internal sealed record MatBlock(string Matrix, string Side, RowKind Kind)
{
    /// <summary>The name of a text with a letter for each row, or one for all.</summary>
    public string? Kinds { get; init; }

    /// <summary>The tool's letters, in the order of <see cref="RowKind"/>.</summary>
    public string Letters { get; init; } = "";

    /// <summary>The name of the lower sides, if rows have two.</summary>
    public string? LowerSide { get; init; }

    /// <summary>The side of each row if none are given, or null if they must be.</summary>
    public double? DefaultSide { get; init; }

    public string? Names { get; init; }

    /// <summary>What a row that has no name is called, before its number.</summary>
    public string Stem => (Kinds ?? LowerSide) is not null ? "row" : Kind == RowKind.Equal ? "eq" : "ineq";
}
