using ParallelLp.Options;

namespace ParallelLp.Native.Models;

/// <summary>
/// The solver's options in <see cref="OptionTable"/>, by the command's names and words. The <c>PLP_*</c> variables that
/// stand in for them there do not count here.
/// </summary>
internal sealed class NamedOptions
{
    private static readonly Option[] ForSolver = [.. OptionTable.All.Where(option => option.IsForSolver)];

    private readonly OptionValues values = new(ForSolver);
    private SolverOptions? current = new();

    public SolverOptions Current => current ??= Clash.Among(values).FirstOrDefault() is { } clash
        ? throw Refusal.Argument($"{clash.Option.Key} needs {clash.Need}, which {clash.Other.Key} 'off' rules out")
        : values.ToSolverOptions();

    /// <summary>An underscore may stand for a hyphen. A null word restores the default.</summary>
    public void Set(string name, string? word)
    {
        var option = Array.Find(values.Known, known => known.Key == name.Replace('_', '-')) ?? throw Refusal.Argument(
            $"unknown option '{name}'{Spelling.Suggestion(name, values.Known.Select(known => known.Key))}");
        values.Set(option, word, source: option.Kind == OptionKind.Flag ? name : option.Name);
        current = null;
    }
}
