using ParallelLp.Core.Formats;
using ParallelLp.Domains.Reading;
using static System.FormattableString;

namespace ParallelLp.Tests.Reading;

/// <summary>Chunks must give the serial reader's model, warnings and errors, on any ranks and threads.</summary>
public sealed class ChunkedMpsTests : IDisposable
{
    private static readonly string[] Openings =
    [
        "NAME plant", "* a comment\n\nNAME\nOBJSENSE\n    MAX", "*SENSE:Maximize\nNAME p",
        "\uFEFFNAME m\nOBJNAME spare",
        "* Problem:    glpk\nNAME", "*<meta creator='lp_solve v5.5'>\n*<meta origsense='MAX'>\nNAME",
    ];

    private static readonly string[] Oddities =
    [
        "* a comment", "", "    M1        'MARKER'                 'INTORG'", " M2 'marker' 'intend'", " ENDATA",
        "              R7        1.5", "    C3        R1        2", "    A B       R2        3", "NEW R1 1", "ENDATA",
        "    D         R1        1\r    E         R2        2", "    F         spare     9", "    G   R1 1   R1 2",
        "    H         R3        1              $ a remark", "    I         R4        1".PadRight(72) + "00000010",
        "RHS\n    RHS       R1        4\nCOLUMNS", "    X  NOWHERE   1", "    X  R1  1,5", "    X  R1  1e999", " X\0",
        "    X  R1 1  R2 2  R3 3", "    X         R1", "QUADOBJ\n    C1 C1 1", "QUADOBJ", " Süd R1\u00A01", " L R1",
        " N R2", " N cost", " E cost", " other R1 5", " R1 5", " rhs cost 1 cost 2", " rhs R1 1e30 R2 -1e30", "BOUNDS",
        " UP other C1 4", " UP bnd unused 4", " LO bnd C1 1e30", " MI C1 0", " SC bnd C1 4", " UP bnd C1", "RANGES x",
        " C\u200B1 R1 1", " plp~constant cost 3", "OBJSENSE MAX", "LAZYCONS", "*<meta origsense='MAX'>", "TIME t",
    ];

    private readonly ModelFiles files = new();

    [Fact]
    public void A_regular_file_is_read_in_chunks_as_the_serial_reader_reads_it()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            string path = files.Save(seed % 5 == 0 ? "m.mps.gz" : "m.mps", Text(Lines(random), random));
            var serial = ModelFiles.Serially(path);
            Assert.DoesNotContain("error", serial[^1], StringComparison.Ordinal);
            Assert.Equal(serial, ModelFiles.OnSeveralRanks(path, 1 + seed % 6, 1 + seed % 4 / 2, random.Next(1, 300)));
            Assert.Equal(serial, ModelFiles.OnThreads(path, 1 + seed % 3, random.Next(1, 300)));
        }
    }

    [Fact]
    public void An_odd_line_anywhere_changes_nothing_between_the_readers()
    {
        for (int seed = 0; seed < 8 * Oddities.Length; seed++)
        {
            var random = new Random(seed);
            var lines = Lines(random);
            lines.Insert(random.Next(lines.Count + 1), Oddities[seed % Oddities.Length]);
            string path = files.Save("m.mps", Text(lines, random));
            var serial = ModelFiles.Serially(path);
            Assert.Equal(serial, ModelFiles.OnThreads(path, 1, random.Next(1, 300)));
            if (seed % 32 == 0)
                Assert.Equal(serial, ModelFiles.OnSeveralRanks(path, 3, 1, random.Next(1, 300)) ?? serial);
        }
    }

    [Theory]
    [InlineData("spare", null)]
    [InlineData("absent", null)]
    [InlineData(null, "rhs")]
    [InlineData(null, "absent")]
    public void The_choice_of_objective_and_set_is_heeded(string? objective, string? rhs)
    {
        var random = new Random(1);
        string path = files.Save("m.mps", Text(Lines(random), random));
        var options = new ReadOptions { ObjectiveRow = objective, RhsSet = rhs };
        Assert.Equal(ModelFiles.Serially(path, options), ModelFiles.OnThreads(path, 2, 100, options));
    }

    [Fact]
    public void A_compressed_file_that_is_cut_short_gets_the_same_error()
    {
        var random = new Random(2);
        string path = files.Save("m.mps.gz", Text(Lines(random), random));
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^6]);
        Assert.Null(ModelFiles.OnSeveralRanks(path, 3, 1, 100));
        Assert.Contains("cut short", ModelFiles.OnThreads(path, 2, 100)[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void A_model_beyond_a_limit_is_refused_and_the_ranks_go_on()
    {
        var random = new Random(3);
        string path = files.Save("m.mps", Text(Lines(random), random));
        var options = new ReadOptions { Limits = new ReadLimits { Entries = 9 } };
        Assert.EndsWith("limit of 9 entries", ModelFiles.OnSeveralRanks(path, 3, 1, 100, options)![^1]);
    }

    [Fact]
    public void A_cancellation_stops_all_ranks_in_good_order()
    {
        var random = new Random(4);
        string path = files.Save("m.mps", Text(Lines(random), random));
        var options = new ReadOptions { ChunkBytes = 100, Cancellation = new CancellationToken(canceled: true) };
        OnRanks.Led(3, group =>
            Assert.Throws<OperationCanceledException>(() => SpreadModel.TryRead(group, 1, path, options)));
    }

    public void Dispose() => files.Dispose();

    private static string Text(List<string> lines, Random random)
    {
        string text = string.Join('\n', lines) + (random.Next(2) == 0 ? "\n" : "");
        return random.Next(4) == 0 ? text.Replace("\n", "\r\n", StringComparison.Ordinal) : text;
    }

    /// <summary>A file with all that chunks must read themselves, in the fixed or the free layout.</summary>
    private static List<string> Lines(Random random)
    {
        bool isFixed = random.Next(2) == 0;
        string Name(char kind, int number) => $"{kind}{number}{(isFixed || number % 7 < 6 ? "" : "_längerer_name")}";
        string Number() => Invariant($"{(random.Next(8) == 0 ? 0 : random.Next(-99, 999) / 10.0)}");
        string Line(string code, string first, params string[] rest) => isFixed
            ? $" {code,-2} {first,-8}" + string.Concat(
                rest.Select((word, k) => k % 2 == 1 ? $"  {word,12} " : $"  {word,-8}"))
            : $" {code} {first}\t{string.Join(' ', rest)}";
        IEnumerable<string> Pairs(string first, string[] names, int count) => names.OrderBy(_ => random.Next())
            .Take(count).Chunk(random.Next(1, 3))
            .Select(few => Line("", first, [.. few.SelectMany(name => new[] { name, Number() })]));

        string[] rows = [.. Enumerable.Range(0, 30).Select(row => Name('R', row)), "cost", "spare"];
        string[] columns = [.. Enumerable.Range(0, 40).Select(column => Name('C', column))];
        List<string> lines = [Openings[random.Next(Openings.Length)], "ROWS"];
        lines.AddRange(rows.OrderBy(_ => random.Next())
            .Select(row => Line(row[0] == 'R' ? $"{"ELGg"[random.Next(4)]}" : "N", row)));
        lines.Add("COLUMNS");
        foreach (string column in columns)
        {
            if (random.Next(9) == 0)
                lines.Add($"    MARKER    'MARKER'                 '{(random.Next(2) == 0 ? "INTORG" : "INTEND")}'");
            lines.AddRange(Pairs(column, rows, random.Next(10) == 0 ? rows.Length : random.Next(1, 5)));
            if (random.Next(20) == 0)
                lines.Insert(lines.Count - 1, random.Next(2) == 0 ? "" : "* a comment");
        }
        lines.AddRange(["RHS", .. Pairs(random.Next(4) == 0 ? "" : "rhs", rows, 25)]);
        lines.AddRange(["RANGES", .. Pairs("rng", rows, random.Next(12)), "BOUNDS"]);
        for (int count = random.Next(60); count > 0; count--)
        {
            string type = random.GetItems(["UP", "UP", "LO", "FX", "FR", "MI", "PL", "BV", "LI", "UI"], 1)[0];
            string[] number = type is "FR" or "MI" or "PL" or "BV" ? [] : [random.Next(3) == 0 ? "-1" : Number()];
            lines.Add(Line(type, "bnd", [columns[random.Next(columns.Length)], .. number]));
        }
        lines.Add(random.Next(5) == 0 ? "QUADOBJ\nENDATA\nstray text" : "ENDATA");
        return lines;
    }
}
