using System.Diagnostics.CodeAnalysis;

namespace ParallelLp.Options;

/// <summary>The words that were given for some options, by a command line, a C or Python call, or the form.</summary>
/// <param name="options">The options that may be given.</param>
/// <param name="environment">Looks up a variable such as <c>PLP_THREADS</c>, if variables count.</param>
internal class OptionValues(IEnumerable<Option> options, Func<string, string?>? environment = null)
{
    private readonly Dictionary<string, string> words = [];

    public Option[] Known { get; } = [.. options];

    /// <summary>Gives an option a word, or with null takes it back. A wrong word is refused.</summary>
    public void Set(Option option, string? word, string? source = null)
    {
        if (word is null)
        {
            words.Remove(option.Name);
            return;
        }
        option.Check(word, source ?? option.Name);
        words[option.Name] = word;
    }

    /// <summary>The value of the option's own word, or else of its variable.</summary>
    public bool TryGet<T>(Option<T> option, [MaybeNullWhen(false)] out T value)
    {
        var (word, source) = (words.GetValueOrDefault(option.Name), option.Name);
        if (word is null && option.HasVariable && environment?.Invoke(option.Variable) is { Length: > 0 } inherited)
            (word, source) = (inherited, option.Variable);
        value = word is null ? default : Words.Read(source, word, option.Convert);
        return word is not null;
    }

    public T Get<T>(Option<T> option, T otherwise) => TryGet(option, out var value) ? value : otherwise;

    public string? Get(Option<string> option) => TryGet(option, out string? word) ? word : null;

    public bool Has(Option<bool> flag) => Get(flag, otherwise: false);

    public T Require<T>(Option<T> option) => TryGet(option, out var value)
        ? value
        : throw new SolverException(FaultKind.Usage, $"{option.Name} {option.Placeholder} is missing");

    /// <summary>The library's defaults, changed by each option that was given.</summary>
    public SolverOptions ToSolverOptions()
    {
        var solver = new SolverOptions();
        foreach (var option in Known)
            solver = option.Apply(this, solver);
        return solver;
    }
}
