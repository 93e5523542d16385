using ParallelLp.Options;
using ParallelLp.Ui.Children;
using ParallelLp.Ui.Files;
using ParallelLp.Ui.Http;

namespace ParallelLp.Ui.Form;

/// <summary>The form for a solve. Its fields are the command's own options, which also check their words.</summary>
internal sealed class SolveForm(Mpiexec mpiexec)
{
    public const string RanksField = "ranks";

    private const int MostRanks = 4096;

    private static readonly Option[] AlwaysWritten = [OptionTable.Solution, OptionTable.Json, OptionTable.Report];

    public static OptionGroup[] Groups { get; } =
    [
        .. OptionTable.Groups.Select(group => group with { Options = Array.FindAll(group.Options, IsOffered) })
            .Where(group => group.Options.Length > 0),
    ];

    /// <summary>Reads what the page sent. A field that is empty or absent leaves its option out.</summary>
    public FilledForm Read(IReadOnlyDictionary<string, string> sent, FileStore files)
    {
        var fields = Groups.SelectMany(group => group.Options).ToList();
        if (sent.Keys.FirstOrDefault(key => key != RanksField && !fields.Exists(f => f.Name == key)) is { } unknown)
            throw HttpFault.BadRequest($"The form has no field '{unknown}'.");

        int ranks = 1;
        List<Setting> settings = [];
        Dictionary<string, string> mistakes = [];
        Take(RanksField, word => ranks = Ranks(word));
        foreach (var field in fields)
            Take(field.Name, word => settings.Add(Read(field, word, files)));
        MarkClashes(settings, mistakes);
        settings.AddRange(AlwaysWritten.Select(option => new Setting(option, option.FileName)));
        return new FilledForm(ranks, mpiexec.For(ranks), settings, mistakes);

        void Take(string name, Action<string> use)
        {
            try
            {
                if (sent.GetValueOrDefault(name)?.Trim() is { Length: > 0 } word)
                    use(word);
            }
            catch (Exception mistake) when (mistake is SolverException or HttpFault)
            {
                mistakes[name] = mistake.Message;
            }
        }
    }

    /// <summary>The page lives on the log, so it cannot offer to hide it.</summary>
    private static bool IsOffered(Option option) =>
        !option.IsHidden && !AlwaysWritten.Contains(option) && option != OptionTable.Quiet;

    /// <summary>Children inherit the <c>PLP_*</c> variables, so those count too.</summary>
    private static void MarkClashes(List<Setting> settings, Dictionary<string, string> mistakes)
    {
        var values = new OptionValues(OptionTable.All, Environment.GetEnvironmentVariable);
        foreach (var setting in settings)
            values.Set(setting.Option, setting.Input?.Path ?? setting.Word ?? "on");
        try
        {
            foreach (var clash in Clash.Among(values))
                mistakes[clash.Option.Name] = mistakes[clash.Other.Name] = clash.Message;
        }
        catch (SolverException)
        {
            // A variable has a wrong word, which the solve reports unless the user overrides it here.
        }
    }

    private int Ranks(string word)
    {
        int ranks = Words.Read(RanksField, word, typed => Words.Integer(typed, 1, MostRanks));
        _ = mpiexec.For(ranks);
        return ranks;
    }

    /// <summary>A file is picked by its number, or ticked, so that no request can name a path.</summary>
    private static Setting Read(Option option, string word, FileStore files)
    {
        switch (option.Kind)
        {
            case OptionKind.Flag:
                return new Setting(option, null);
            case OptionKind.OutputFile:
                return new Setting(option, option.FileName);
            case OptionKind.InputFile:
                var file = files[Request.Count(word)];
                return new Setting(option, file.Name, file);
            default:
                if (word.Any(char.IsControl))
                    throw HttpFault.BadRequest($"{option.Name} cannot hold a control character");
                option.Check(word, option.Name);
                return new Setting(option, word);
        }
    }
}
