using static System.FormattableString;

namespace ParallelLp.Tests.Reading;

/// <summary>Chunks must give the serial reader's model, warnings and errors, on any ranks and threads.</summary>
public sealed class ChunkedLpTests : IDisposable
{
    private static readonly string[] Openings =
        ["min", "\\Problem name: plant\n\nMaximize", "\\* Problem: p *\\\n\\* constant term = 0 *\\\nMinimize"];

    private static readonly string[] Oddities =
    [
        "+", "- 3", "x1", "+ x1", "+ 2 x1 - x1", "<= 4", "free", "x2 free", "r1:", "r1: x1 >= 2", "x1 + x2 >= 1", "End",
        " Bounds", "Bounds", "Subject To", "Maximize", "Bounds x1 <= 4", "General", "gen", "Lazy Constraints", "SOS",
        "inf", "+ inf", "x3 <= -inf", "x3 >= inf", "\\* constant term = 4 *\\", "+ [ x1 ^ 2 ]", "+ [ ] / 2", "+ 2d3",
        "s: 0.1 x1 + 0.2 >= 0.7", "s: 3 >= x1", "s: >= 0", "s: x1 >=\n3", "+ 1e999 x4", "+ x\u200B1", "+ x\u00A0", "\0",
        "+ plp~constant", "+x9: 3", "bounds: x1 >= 1", "+ bin", "a\rb", "\\ a comment", "+ (x1", "3", "* x1", ": x1",
    ];

    private readonly ModelFiles files = new();

    [Fact]
    public void A_regular_file_is_read_in_chunks_as_the_serial_reader_reads_it()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            string text = string.Join(seed % 4 == 0 ? "\r\n" : "\n", Lines(random));
            string path = files.Save(seed % 5 == 0 ? "m.lp.gz" : "m.lp", text);
            var serial = ModelFiles.Serially(path);
            Assert.DoesNotContain("error", serial[^1], StringComparison.Ordinal);
            Assert.Equal(
                serial, ModelFiles.OnSeveralRanks(path, 1 + seed % 5, seed % 5 < 2 ? 2 : 1, random.Next(1, 200)));
            Assert.Equal(serial, ModelFiles.OnThreads(path, 2 + seed % 2, random.Next(1, 200)));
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
            string path = files.Save("m.lp", string.Join('\n', lines));
            var serial = ModelFiles.Serially(path);
            Assert.Equal(serial, ModelFiles.OnThreads(path, 2, random.Next(2) == 0 ? 1 : random.Next(1, 200)));
            if (seed % 32 == 0)
                Assert.Equal(serial, ModelFiles.OnSeveralRanks(path, 3, 1, random.Next(1, 200)) ?? serial);
        }
    }

    public void Dispose() => files.Dispose();

    /// <summary>A file with all that chunks must read themselves, with one term on a line or several.</summary>
    private static List<string> Lines(Random random)
    {
        string[] columns = [.. Enumerable.Range(0, 60).Select(j => j % 9 == 8 ? $"flöw({j},a)" : $"x{j}")];
        string Column() => columns[random.Next(columns.Length)];
        string Number() => Invariant($"{(random.Next(8) == 0 ? 0 : random.Next(1, 999) / 10.0)}");
        IEnumerable<string> Sum(int terms) => columns.OrderBy(_ => random.Next()).Take(terms)
            .Select(column => $"{"+-"[random.Next(2)]}{Number()} {column}").Chunk(random.Next(1, 4))
            .Select(few => new string(' ', random.Next(2)) + string.Join(' ', few));

        List<string> lines = [Openings[random.Next(Openings.Length)], random.Next(3) == 0 ? "" : "obj:", .. Sum(15)];
        lines.Add(random.Next(3) == 0 ? "+ 2.5" : "");
        lines.Add(random.Next(2) == 0 ? "s.t." : "Subject To");
        for (int row = 0; row < 15; row++)
        {
            bool isRanged = random.Next(6) == 0;
            string comparison = isRanged ? "<=" : random.GetItems(["<=", ">=", "="], 1)[0];
            lines.Add(isRanged ? $" r{row}: -1 <= 0 y" : $"r{row}:");
            lines.AddRange([.. Sum(random.Next(1, 7)), $"{comparison} {Number()}"]);
        }
        lines.Add("bounds");
        lines.AddRange(Enumerable.Range(0, random.Next(3)).Select(_ => $" {Column()} free"));
        for (int count = random.Next(30); count > 0; count--)
        {
            lines.Add(random.Next(5) switch
            {
                0 => $"-inf <= {Column()} <= +inf",
                1 => $" {Column()} <= -{Number()}",
                2 => $"{Column()} = {Number()}",
                _ => $"+0 <= {Column()} <= {Number()}",
            });
        }
        foreach (string heading in (string[])["binary", "General"])
            lines.AddRange([heading, .. Enumerable.Range(0, random.Next(3)).Select(_ => $" {Column()} {Column()}")]);
        return [.. lines, "semi", "End"];
    }
}
