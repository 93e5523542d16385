using ParallelLp.Core.Formats;
using ParallelLp.Options;

namespace ParallelLp.Cli.Pcx;

/// <summary>
/// Reads a specs file: one keyword a line in any letter case, '#' for comments, and a later line wins.
/// </summary>
internal static class SpecsReader
{
    private const int LargestCache = 2048;
    private const long LargestFile = 1 << 20;

    private static readonly Dictionary<string, Func<Specs, string, Specs>> Keywords =
        new(StringComparer.OrdinalIgnoreCase)
        {
            ["boundname"] = (specs, word) => specs with { BoundName = Name(word) },
            ["cachesize"] = (specs, word) => Unused(specs, Words.Integer(word, 0, LargestCache)),
            ["centerexp"] = (specs, word) => specs with { CentringExponent = Exponent(word) },
            ["crossover"] = (specs, word) => specs with { Crossover = IsYes(word) },
            ["dualfeastol"] = (specs, word) => specs with { DualTolerance = Words.Fraction(word) },
            ["history"] = (specs, word) => specs with { WritesHistory = IsYes(word) },
            ["HOCorrections"] = (specs, word) => specs with { HigherOrderCorrections = IsYes(word) },
            ["inputdirectory"] = (specs, word) => specs with { InputDirectory = Name(word) },
            ["iterationlimit"] = (specs, word) => specs with { IterationLimit = Words.Integer(word, 1) },
            ["max"] = (specs, word) => specs with { Sense = Sense(maximise: IsYes(word)) },
            ["MaxCorrections"] = (specs, word) => specs with { MaxCorrections = Words.Integer(word, 0) },
            ["min"] = (specs, word) => specs with { Sense = Sense(maximise: !IsYes(word)) },
            ["objectivename"] = (specs, word) => specs with { ObjectiveName = Name(word) },
            ["opttol"] = (specs, word) => specs with { OptimalityTolerance = Words.Fraction(word) },
            ["preprocess"] = (specs, word) => specs with { Presolve = IsYes(word) },
            ["presolve"] = (specs, word) => specs with { Presolve = IsYes(word) },
            ["prifeastol"] = (specs, word) => specs with { PrimalTolerance = Words.Fraction(word) },
            ["rangename"] = (specs, word) => specs with { RangeName = Name(word) },
            ["refinement"] = (specs, word) => specs with { Refinement = IsYes(word) },
            ["rhsname"] = (specs, word) => specs with { RhsName = Name(word) },
            ["scaling"] = (specs, word) => specs with { Scaling = IsYes(word) },
            ["solution"] = (specs, word) => specs with { WritesSolution = IsYes(word) },
            ["stepfactor"] = (specs, word) => specs with { StepFactor = Words.Fraction(word) },
            ["unrollinglevel"] = (specs, word) => Unused(specs, Words.Choice(word, ["1", "2", "4", "8"])),
        };

    public static Specs Read(string path, Action<string> warn)
    {
        try
        {
            if (new FileInfo(path).Length > LargestFile)
                throw new SolverException(FaultKind.Specs, "this is too long to be a specs file", path);
            return Parse([.. TextFile.ReadLines(path)], path, warn);
        }
        catch (SolverException fault) when (fault.Kind == FaultKind.Input)
        {
            throw new SolverException(FaultKind.Specs, fault.Cause, path, fault.Line, fault);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new SolverException(FaultKind.Specs, ModelReader.WhyUnreadable(path, fault), path, inner: fault);
        }
    }

    public static Specs Parse(string[] lines, string path, Action<string> warn)
    {
        var specs = new Specs();
        for (int number = 1; number <= lines.Length; number++)
        {
            string line = lines[number - 1].Split('#')[0].Trim();
            string[] words = line.Split([' ', '\t'], 2, StringSplitOptions.TrimEntries);
            var (keyword, value) = (words[0], words.Length > 1 ? words[1] : "");
            try
            {
                if (Keywords.TryGetValue(keyword, out var apply))
                    specs = apply(specs, value);
                else if (keyword.Length > 0)
                    warn($"{path}:{number}: warning: {Unknown(keyword)}");
            }
            catch (FormatException refusal)
            {
                string what = value.Length > 0 ? $"cannot be '{value}'" : "needs a value";
                throw new SolverException(FaultKind.Specs, $"{keyword} {what}: {refusal.Message}", path, number);
            }
        }
        return specs;
    }

    private static string Unknown(string keyword) =>
        $"unknown keyword '{keyword}' is ignored{Spelling.Suggestion(keyword, Keywords.Keys)}";

    private static bool IsYes(string word) => word.Length == 0 || Words.Choice(word, ["yes", "no"]) == 0;

    private static ObjectiveSense Sense(bool maximise) => maximise ? ObjectiveSense.Maximize : ObjectiveSense.Minimize;

    private static string Name(string word) => word.Length > 0 ? word : throw new FormatException("it must be a name");

    private static double Exponent(string word) => Words.Number(word, value => value is >= 1 and <= 4, "from 1 to 4");

    /// <summary>
    /// For the keywords that tuned PCx's own Cholesky code: the value is checked, and changes nothing.
    /// </summary>
    private static Specs Unused(Specs specs, int _) => specs;
}
