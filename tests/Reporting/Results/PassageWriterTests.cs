using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using ParallelLp.Core.Models;
using ParallelLp.Domains;
using ParallelLp.Domains.Reading;
using ParallelLp.Domains.Slices;
using ParallelLp.Ranks.Groups;
using ParallelLp.Reporting.Html;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Results;
using ParallelLp.Tests.Messaging;

namespace ParallelLp.Tests.Results;

/// <summary>A result's files have the same bytes wherever it lies, and whichever ranks and threads format it.</summary>
public sealed class PassageWriterTests
{
    private static readonly string[] Endings = ["", "", "", "é😀", "\"\\</a>", ",x", "+`&'\u007F", "\u2028"];

    private static readonly Collective<bool, SlicedPoint> Pointing = new("make a point", default, (rank, _) =>
    {
        var share = rank.Kept<ModelShare>();
        double[][] Vector(LineShare lines, int seed) =>
            Array.ConvertAll(lines.Runs, run => Numbers(run.First, run.Count, seed));
        return rank.Keep(new SlicedPoint(
            Vector(share.Columns, 1), Vector(share.Columns, 2), Vector(share.Rows, 3), Vector(share.Rows, 4)));
    });

    [Fact]
    public void The_JSON_is_what_the_runtime_would_write_and_its_numbers_keep_their_bits()
    {
        var solve = Whole(Wide(5000));
        string text = Files(solve)[0];
        var parsed = JsonNode.Parse(text)!;
        var options = new JsonSerializerOptions { WriteIndented = true, IndentSize = 1, NewLine = "\n" };
        Assert.Equal(parsed.ToJsonString(options) + "\n", text);
        Assert.Equal(solve.Model.ColumnNames, parsed["columns"]!["names"]!.AsArray().GetValues<string>());
        Assert.Equal(
            solve.Values.ToArray().Select(number => double.IsFinite(number) ? number : (double?)null),
            parsed["columns"]!["value"]!.AsArray().Select(number => (double?)number));
    }

    [Theory]
    [InlineData(2, 2)]
    [InlineData(5, 1)]
    public void A_result_that_rank_0_holds_is_dealt_out(int ranks, int threads)
    {
        var model = Wide(35_000);
        BasisStatus[] Statuses(int count) => [.. Enumerable.Range(0, count).Select(k => (BasisStatus)(k % 3))];
        var solve = Whole(model) with { Basis = new Basis(Statuses(model.ColumnCount), Statuses(model.RowCount)) };
        var alone = Files(solve with { Threads = 1 });
        Lead(ranks, group => Assert.Equal(alone, Files(solve with { Group = group, Threads = threads })));
    }

    [Theory]
    [InlineData(1, 2, true)]
    [InlineData(3, 2, true)]
    [InlineData(4, 1, false)]
    public void A_result_that_stays_on_the_ranks_gives_the_same_files(int ranks, int threads, bool hasPoint) =>
        Spread(ranks, threads, (spread, model) =>
        {
            var whole = hasPoint ? Whole(model) : new SolveRecord(model, ReportedStatus.Optimal);
            var solve = new SolveRecord(spread, ReportedStatus.Optimal) { Objective = whole.Objective };
            Assert.Equal(Files(whole), Files(solve));
            var (names, values) = ResultSurvey.FirstColumns(solve, 100);
            Assert.Equal(model.ColumnNames.Take(100), names);
            Assert.Equal(Numbers(0, 100, 1), values);
        });

    [Fact]
    public void The_report_of_a_result_that_stays_on_the_ranks_counts_its_marks() => Spread(3, 1, (spread, model) =>
    {
        using var page = new StringWriter();
        ReportPage.Write(page, "", new SolveRecord(spread, ReportedStatus.Optimal) { Objective = 1 }, new(), []);
        int nonzero = Numbers(0, model.ColumnCount, 1).Count(number => number != 0);
        Assert.Contains($"{nonzero} of {model.ColumnCount}", page.ToString(), StringComparison.Ordinal);
    });

    [Fact]
    public void A_stream_that_fails_leaves_the_ranks_ready_for_the_next_file() => Spread(3, 1, (spread, model) =>
    {
        var solve = new SolveRecord(spread, ReportedStatus.Optimal) { Objective = 1 };
        Assert.Throws<NotSupportedException>(() => SolutionCsv.Write(new MemoryStream(new byte[2000]), solve));
        Assert.Equal(Files(Whole(model)), Files(solve));
    });

    private static double[] Numbers(int first, int count, int seed) =>
    [
        .. Enumerable.Range(first, count).Select(k => ((k + seed) % 9) switch
        {
            0 => 0,
            1 => -0.0,
            2 => double.NaN,
            3 => k,
            _ => Math.ScaleB(Math.Sin(k), k % 150 - 80),
        }),
    ];

    private static Model Wide(int columns) => Model.FromArrays(
        cost: Numbers(0, columns, 5).Select(cost => double.IsFinite(cost) ? cost : 1).ToArray(),
        columnLower: new double[columns],
        columnUpper: [.. Enumerable.Range(0, columns).Select(j => j % 2 == 0 ? j / 7.0 : double.PositiveInfinity)],
        rowLower: new double[columns / 2],
        rowUpper: [.. Enumerable.Repeat(double.PositiveInfinity, columns / 2)],
        columnStarts: [.. Enumerable.Range(0, columns + 1)],
        rowIndices: [.. Enumerable.Range(0, columns).Select(j => j / 2)],
        coefficients: [.. Enumerable.Repeat(1.0, columns)],
        ObjectiveSense.Minimize,
        constant: 0,
        [.. Enumerable.Range(0, columns).Select(j => $"{(j % 50 == 0 ? "=" : "x")}{j}{Endings[j % Endings.Length]}")],
        [.. Enumerable.Range(0, columns / 2).Select(i => $"row{i}")]);

    private static SolveRecord Whole(Model model) => new(model, ReportedStatus.Optimal)
    {
        Objective = 1,
        Values = Numbers(0, model.ColumnCount, 1),
        ReducedCosts = Numbers(0, model.ColumnCount, 2),
        Activities = Numbers(0, model.RowCount, 3),
        Duals = Numbers(0, model.RowCount, 4),
    };

    private static string[] Files(SolveRecord solve)
    {
        Action<Stream, SolveRecord>[] writers =
            [ResultJson.Write, SolutionCsv.Write, (stream, record) => SolutionTable.Write(stream, "title", record)];
        return Array.ConvertAll(writers, write =>
        {
            using var stream = new MemoryStream();
            write(stream, solve);
            return Encoding.UTF8.GetString(stream.ToArray());
        });
    }

    private static void Spread(int ranks, int threads, Action<SpreadModel, Model> check) => Lead(ranks, group =>
    {
        string path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid()}.mps");
        Wide(600).Write(path);
        using var spread = SpreadModel.TryRead(group, threads, path, new ReadOptions { ChunkBytes = 500 })!;
        var model = Model.Read(path);
        File.Delete(path);
        spread.Crew.Run(Pointing, true, CancellationToken.None);
        check(spread, model);
    });

    private static void Lead(int ranks, Action<ProcessGroup> body) => MemoryTransport.Run(ranks, transport =>
    {
        using var group = new ProcessGroup(transport);
        if (group.Rank == 0)
            body(group);
        else
            group.Serve(new RankServices { Collectives = [.. DomainSteps.All, .. ResultSurvey.Steps, Pointing] });
    });
}
