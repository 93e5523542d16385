using System.Runtime.CompilerServices;
using System.Text.Unicode;
using ParallelLp.Core.Exact;
using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Models;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats;

/// <summary>The place that a reader has reached, and the errors, warnings and limits that all formats share.</summary>
internal sealed class ReadContext(string file, ReadOptions options)
{
    public const int WarningsOfAKind = 10;

    private readonly Dictionary<string, int> warningsGiven = [];
    private bool relaxed;

    public string File => file;

    public ReadOptions Options => options;

    public ReadLimits Limits { get; } = options.Limits;

    /// <summary>The line being read, counted from 1.</summary>
    public long Line { get; set; }

    /// <summary>The greatest line of any warning so far.</summary>
    public long LastWarnedLine { get; private set; }

    /// <summary>The columns that the file has declared integer so far.</summary>
    public HashSet<int> Integers { get; } = [];

    /// <summary>What the doubles that have been read lack of the decimals.</summary>
    public LostDigits Lost { get; } = new();

    /// <summary>Whether a number's double may not tell how it was written, and that is to be kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MustKeep(ReadOnlySpan<byte> word, double value) => options.KeepLongDecimals && double.IsFinite(value)
        && (word.Length > Numeral.RecoverableDigits
            || (!double.IsNormal(value) && word.IndexOfAnyInRange((byte)'1', (byte)'9') >= 0));

    /// <summary>The number that a word spells, given its double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WrittenNumber AsWritten(ReadOnlySpan<byte> word, double value) =>
        MustKeep(word, value) ? Keep(word, value) : value;

    public SolverException Error(string cause) => ErrorAt(Line, cause);

    public SolverException ErrorAt(long line, string cause, Exception? inner = null) =>
        new(FaultKind.Input, cause, file, line, inner);

    public SolverException NotLinear(string content) =>
        Error($"the model has {content}, and only linear programs can be solved");

    public SolverException SeveralObjectives() => Error("the model has several objectives, and only one can be solved");

    /// <summary>
    /// Each place that calls this is a kind of warning, and only the first few of a kind are passed on.
    /// </summary>
    public void Warn(
        string text, long? line = null, [CallerMemberName] string caller = "", [CallerLineNumber] int place = 0)
    {
        LastWarnedLine = Math.Max(LastWarnedLine, line ?? Line);
        string kind = $"{caller}:{place}";
        int given = warningsGiven[kind] = Math.Min(warningsGiven.GetValueOrDefault(kind), WarningsOfAKind) + 1;
        if (given == WarningsOfAKind)
            text += " (no more of these are shown)";
        if (given <= WarningsOfAKind)
            options.Warn?.Invoke(new ModelWarning(file, line ?? Line, text));
    }

    public void WarnOfIntegers(long? line = null)
    {
        if (!relaxed)
            Warn("the model has integer variables, but only its continuous relaxation is solved", line);
        relaxed = true;
    }

    /// <summary>The index of a name, which is added to the table if it is new there and within the limits.</summary>
    public int Intern(NameTable table, ReadOnlySpan<byte> name, string plural)
    {
        if (name.Length > Limits.NameBytes)
            throw Error($"the name {Quoted.Of(name)} is longer than the limit of {Limits.NameBytes} bytes");
        int index = table.Intern(name);
        if (index >= Limits.RowsOrColumns)
            throw TooMany(plural, Limits.RowsOrColumns);
        if (table.TotalBytes > Limits.AllNameBytes)
            throw TooMany($"bytes in the names of its {plural}", Limits.AllNameBytes);
        return index;
    }

    public SolverException TooMany(string things, long limit) =>
        Error($"the model has more than the limit of {limit} {things}");

    /// <summary>Turns the names into UTF-8 if any of them shows that the file was not.</summary>
    public (NameTable Columns, NameTable Rows) Decode(NameTable columns, NameTable rows)
    {
        if (columns.IsUtf8() && rows.IsUtf8())
            return (columns, rows);
        Warn("the file is not UTF-8, so its names are read as Windows-1252", line: 0);
        return (FromWindows1252(columns), FromWindows1252(rows));
    }

    private WrittenNumber Keep(ReadOnlySpan<byte> word, double value) => Numbers.ParseExactly(word) is { } exact
        ? WrittenNumber.Of(value, exact)
        : throw Error($"{Quoted.Of(word)} has over {Numbers.MostExactDigits} digits, too many for an exact solve");

    /// <summary>A file that was pieced together may spell one name in both encodings, which makes it two.</summary>
    private NameTable FromWindows1252(NameTable names)
    {
        var decoded = NameTable.Of(names.Count, k => FileText.Windows1252.GetString(names.Bytes(k)));
        for (int index = 0; index < names.Count; index++)
        {
            var name = decoded.Bytes(index);
            if (names.IndexOf(name) is >= 0 and int twin && twin != index && !Utf8.IsValid(names.Bytes(index)))
                Warn($"{Quoted.Of(name)} is also written in UTF-8, and is read there as another name", line: 0);
        }
        return decoded;
    }
}
