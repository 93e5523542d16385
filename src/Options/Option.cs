namespace ParallelLp.Options;

/// <summary>What an option's word is, which decides how the help shows it and how the page offers it.</summary>
internal enum OptionKind
{
    /// <summary>On a command line it has no word, and is on if it is there. Elsewhere it takes on or off.</summary>
    Flag,

    /// <summary>One word out of a few.</summary>
    Choice,

    /// <summary>A number or a name.</summary>
    Text,

    /// <summary>A file that is read.</summary>
    InputFile,

    /// <summary>A file that is written.</summary>
    OutputFile,
}

/// <summary>An option, whatever the type of its value.</summary>
/// <param name="Name">As a command line spells it, such as <c>--time-limit</c>.</param>
/// <param name="Placeholder">What the help shows for its word, such as <c>SECONDS</c>.</param>
/// <param name="Description">What it does, in a line.</param>
internal abstract record Option(string Name, string Placeholder, string Description)
{
    public OptionKind Kind { get; init; } = OptionKind.Text;

    /// <summary>A second name, such as <c>-o</c>.</summary>
    public string? Alias { get; init; }

    /// <summary>The words of a choice.</summary>
    public string[] Choices { get; init; } = [];

    /// <summary>What the page calls an output file. The suffix may decide its format.</summary>
    public string FileName { get; init; } = "";

    /// <summary>Whether <see cref="Variable"/> stands in for the option where a command leaves it out.</summary>
    public bool HasVariable { get; init; }

    /// <summary>Whether it is only for plp's own children, and so is left out of the help and the form.</summary>
    public bool IsHidden { get; init; }

    /// <summary>As C and Python spell it, such as <c>time-limit</c>.</summary>
    public string Key => Name[2..];

    /// <summary>Such as <c>PLP_TIME_LIMIT</c>.</summary>
    public string Variable => $"PLP_{Key.Replace('-', '_').ToUpperInvariant()}";

    /// <summary>Whether its value goes into <see cref="SolverOptions"/>.</summary>
    public abstract bool IsForSolver { get; }

    public static Option<bool> Flag(string name, string description) =>
        new(name, "", description, Words.Switch) { Kind = OptionKind.Flag };

    public static Option<string> Output(string name, string fileName, string description) =>
        new(name, "FILE", description, Words.FileName) { Kind = OptionKind.OutputFile, FileName = fileName };

    public static Option<string> Input(string name, string description) =>
        new(name, "FILE", description, Words.FileName) { Kind = OptionKind.InputFile };

    public static Option<string> NameInModel(string name, string description) =>
        new(name, "NAME", description, word => word);

    public static Option<bool> Switch(string name, string description) =>
        Choice(name, description, ("on", true), ("off", false));

    public static Option<T> Choice<T>(string name, string description, params (string Word, T Value)[] choices)
    {
        string[] words = Array.ConvertAll(choices, choice => choice.Word);
        return new(name, string.Join('|', words), description, word => choices[Words.Choice(word, words)].Value)
        {
            Kind = OptionKind.Choice,
            Choices = words,
        };
    }

    /// <summary>Throws a usage fault that names the source of the word, unless the option accepts it.</summary>
    public abstract void Check(string word, string source);

    /// <summary>The solver's options with this one's value, if it was given and is for the solver.</summary>
    public abstract SolverOptions Apply(OptionValues values, SolverOptions options);
}

/// <summary>An option with the type of its value.</summary>
/// <param name="Name">As a command line spells it.</param>
/// <param name="Placeholder">What the help shows for its word.</param>
/// <param name="Description">What it does, in a line.</param>
/// <param name="Convert">Refuses a word with a <see cref="FormatException"/> that says what is needed.</param>
internal sealed record Option<T>(string Name, string Placeholder, string Description, Func<string, T> Convert)
    : Option(Name, Placeholder, Description)
{
    public override bool IsForSolver => Setter is not null;

    private Func<SolverOptions, T, SolverOptions>? Setter { get; init; }

    /// <summary>Makes it an option of the solver. A number or a choice then has a variable too.</summary>
    public Option<T> Sets(Func<SolverOptions, T, SolverOptions> setter) =>
        this with { Setter = setter, HasVariable = Kind is OptionKind.Text or OptionKind.Choice };

    public override void Check(string word, string source) => Words.Read(source, word, Convert);

    public override SolverOptions Apply(OptionValues values, SolverOptions options) =>
        Setter is not null && values.TryGet(this, out var value) ? Setter(options, value) : options;
}

/// <summary>Options that the help and the page list under one heading.</summary>
internal sealed record OptionGroup(string Title, params Option[] Options)
{
    /// <summary>What the help adds to the title, in brackets.</summary>
    public string? Remark { get; init; }
}
