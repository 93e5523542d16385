using System.Text;

namespace ParallelLp.Cli.Ampl;

/// <summary>
/// Options as AMPL's clients give them, <c>key=value</c> or <c>key value</c>, turned into those of the command line.
/// </summary>
/// <param name="Words">Such as <c>--time-limit 60</c> for <c>time_limit=60</c>.</param>
/// <param name="Quiet">Whether <c>outlev=0</c> hides the log.</param>
/// <param name="Relax">Whether <c>relax=1</c> asks for the relaxation of a model with integer variables.</param>
/// <param name="WarmStart">False if <c>warm_start=0</c> says to pass over a basis that comes with the model.</param>
internal sealed record AmplOptions(string[] Words, bool Quiet, bool Relax, bool WarmStart)
{
    public const string Variable = "plp_options";

    /// <summary>A later value replaces an earlier one, so the words override the variable.</summary>
    public static AmplOptions Parse(string? variable, IEnumerable<string> words)
    {
        var values = new OrderedDictionary<string, string>();
        var tokens = new Queue<string>([.. Split(variable ?? ""), .. words.SelectMany(SplitWord)]);
        while (tokens.TryDequeue(out string? key))
        {
            values[Spelt(key)] = tokens.TryDequeue(out string? value)
                ? value
                : throw new SolverException(FaultKind.Usage, $"the option '{key}' needs a value, as in threads=2");
        }
        bool quiet = values.Remove("outlev", out string? level) && level == "0";
        bool relax = values.Remove("relax", out string? wish)
            && Options.Words.Read("relax", wish, Options.Words.Switch);
        bool warmStart = !values.Remove("warm-start", out wish)
            || Options.Words.Read("warm_start", wish, Options.Words.Switch);
        // Clients pass this to solvers in general. Under -AMPL the .sol file is always written.
        values.Remove("wantsol");
        string[] options = [.. values.SelectMany(option => new[] { $"--{option.Key}", option.Value })];
        return new AmplOptions(options, quiet, relax, warmStart);
    }

    private static string Spelt(string key) => key.TrimStart('-').ToLowerInvariant().Replace('_', '-') switch
    {
        "timelim" or "timelimit" => "time-limit",
        "iterlim" or "maxiter" => "iteration-limit",
        "warmstart" => "warm-start",
        "relax-integrality" => "relax",
        var name => name,
    };

    /// <summary>The shell has already split the words, so a blank in one belongs to its value.</summary>
    private static IEnumerable<string> SplitWord(string word) =>
        word.Split('=', 2, StringSplitOptions.RemoveEmptyEntries).Select(part => part.Trim('"'));

    /// <summary>Splits at blanks and equals signs, except within quotes.</summary>
    private static IEnumerable<string> Split(string text)
    {
        var token = new StringBuilder();
        char quote = '\0';
        foreach (char letter in text)
        {
            if (letter == quote || quote == '\0' && letter is '"' or '\'')
            {
                quote = letter == quote ? '\0' : letter;
            }
            else if (quote != '\0' || !(letter == '=' || char.IsWhiteSpace(letter)))
            {
                token.Append(letter);
            }
            else if (token.Length > 0)
            {
                yield return token.ToString();
                token.Clear();
            }
        }
        if (token.Length > 0)
            yield return token.ToString();
    }
}
