using ParallelLp.Options;
using ParallelLp.Ui.Children;
using ParallelLp.Ui.Files;

namespace ParallelLp.Ui.Form;

/// <summary>An option that was set, with its word as the user would type it, and the file that it reads.</summary>
internal sealed record Setting(Option Option, string? Word, StoredFile? Input = null)
{
    /// <summary>
    /// The option as one argument. A value that stood alone might be taken for something else: to mpiexec, ":" starts
    /// another program.
    /// </summary>
    public string Argument(string outputFolder) => Option.Kind switch
    {
        OptionKind.Flag => Option.Name,
        OptionKind.InputFile => $"{Option.Name}={Input!.Path}",
        OptionKind.OutputFile => $"{Option.Name}={Path.Combine(outputFolder, Option.FileName)}",
        _ => $"{Option.Name}={Word}",
    };

    /// <summary>The option as people write it, unless its value would then be mistaken.</summary>
    public string[] Typed() => Word switch
    {
        null => [Option.Name],
        ":" or ['-' or '@', ..] => [$"{Option.Name}={Word}"],
        _ => [Option.Name, Word],
    };
}

/// <summary>What the form asks for, and the message for each field that is wrong.</summary>
internal sealed record FilledForm(
    int Ranks, string[] Launcher, IReadOnlyList<Setting> Settings, IReadOnlyDictionary<string, string> Mistakes)
{
    public IEnumerable<Setting> SettingsBesidesOutputs =>
        Settings.Where(each => each.Option.Kind != OptionKind.OutputFile);

    /// <summary>The options that can change how a solve goes, as they would be typed.</summary>
    public string Summary => Quoted(SettingsBesidesOutputs.SelectMany(each => each.Typed()));

    /// <summary>The arguments that bear on the overview of the model.</summary>
    public string[] InspectionArguments()
    {
        OptionGroup[] bearing = [OptionTable.ResourceGroup, OptionTable.SystemGroup, OptionTable.ModelGroup];
        var settings = Settings.Where(each => Array.Exists(bearing, group => group.Options.Contains(each.Option)));
        return [.. settings.Select(each => each.Argument(outputFolder: ""))];
    }

    /// <summary>The names of the files that the solve may write.</summary>
    public IEnumerable<string> OutputNames => SettingsOfChild.Where(each => each.Option.Kind == OptionKind.OutputFile)
        .Select(each => each.Option.FileName).Distinct();

    private IEnumerable<Setting> SettingsOfChild => Settings.Append(new(OptionTable.ConflictIfFound, null));

    /// <summary>The word that the form gave an option, or null.</summary>
    public string? WordOf(Option option) => Settings.FirstOrDefault(each => each.Option == option)?.Word;

    /// <summary>The same solve from a checkpoint, without the limit that stopped it.</summary>
    public FilledForm Resuming(StoredFile checkpoint, Option? limit) => this with
    {
        Settings =
        [
            new(OptionTable.Resume, checkpoint.Name, checkpoint),
            .. Settings.Where(each => each.Option != OptionTable.Resume && each.Option != limit),
        ],
    };

    /// <summary>The words that start the solve.</summary>
    public string[] Command(StoredFile model, string outputFolder) =>
        [.. Launcher, .. Programs.Plp, model.Path, .. SettingsOfChild.Select(each => each.Argument(outputFolder))];

    /// <summary>The same solve for the user to paste into a POSIX shell, beside their own files.</summary>
    public string CommandLine(string modelName) => Quoted(
    [
        .. Launcher,
        "plp",
        modelName is ":" or ['-', ..] ? $"./{modelName}" : modelName,
        .. Settings.SelectMany(each => each.Typed()),
    ]);

    private static string Quoted(IEnumerable<string> words) => string.Join(' ', words.Select(word =>
        word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./=:,+@".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'"));
}
