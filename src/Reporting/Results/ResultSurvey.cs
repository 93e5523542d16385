using System.Text;
using ParallelLp.Core.Formats.Chunks;
using ParallelLp.Core.Models;
using ParallelLp.Domains.Reading;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Reporting.Results;

/// <summary>The little that the log and the files must know of all of a result's lines, wherever those are.</summary>
internal static class ResultSurvey
{
    private static readonly Collective<bool, int> Measuring = new("measure the names", Operation.Write, Measure);

    private static readonly Collective<double, (int, int)> Counting = new("count the marks", Operation.Write, Count);

    private static readonly Collective<int, (NameList, double[])> Fetching =
        new("fetch the first columns", Operation.Write, Fetch);

    /// <summary>Every step of this project that rank 0 may ask the other ranks to take.</summary>
    public static Collective[] Steps => [PassageWriter.Step, Measuring, Counting, Fetching];

    /// <summary>The length, as a string, of the longest name of a column or a row.</summary>
    public static int LongestName(SolveRecord solve) => solve.Spread is { } spread
        ? spread.Crew.Run(Measuring, true, CancellationToken.None)
        : Math.Max(Longest(solve.Model.PackedColumnNames), Longest(solve.Model.PackedRowNames));

    /// <summary>
    /// How many columns are not zero, and how many rows bind, in a point that is spread over the ranks.
    /// </summary>
    public static (int Columns, int Rows) Marked(SpreadModel spread, double nearness) =>
        spread.Crew.Run(Counting, nearness, CancellationToken.None);

    /// <summary>The names and values of the first columns.</summary>
    public static (NameList Names, double[] Values) FirstColumns(SolveRecord solve, int count) =>
        solve.Spread is { } spread
            ? spread.Crew.Run(Fetching, count, CancellationToken.None)
            : (solve.Model.PackedColumnNames.Slice(0, count), solve.Values[..count].ToArray());

    private static int Longest(NameList names)
    {
        int longest = 0;
        for (int k = 0; k < names.Count; k++)
        {
            if (names.Bytes(k).Length > longest)
                longest = Math.Max(longest, Encoding.UTF8.GetCharCount(names.Bytes(k)));
        }
        return longest;
    }

    private static int Measure(RankScope rank, bool unused)
    {
        var share = rank.Kept<ModelShare>();
        LineRun[] runs = [.. share.Columns.Runs, .. share.Rows.Runs];
        return rank.Ranks.AllGather(rank.Map(runs.Length, run => Longest(runs[run].Names()))).Append(0).Max();
    }

    private static (int, int) Count(RankScope rank, double nearness)
    {
        nearness = rank.Ranks.Broadcast(nearness);
        int Total(LineKind kind, Func<ResultLines, int, bool> isMarked)
        {
            var runs = ResultLines.KeptBy(rank, kind).Own;
            int[] counts =
                rank.Map(runs.Length, run => Enumerable.Range(0, runs[run].Count).Count(k => isMarked(runs[run], k)));
            return rank.Ranks.AllGather(counts).Sum();
        }
        bool IsAt(ResultLines run, int k, double limit) =>
            SolveRecord.IsAt(run[Quantity.Value].Span[k], limit, nearness);

        return (
            Total(LineKind.Column, (run, k) => !IsAt(run, k, 0)),
            Total(LineKind.Row, (run, k) =>
                IsAt(run, k, run[Quantity.Lower].Span[k]) || IsAt(run, k, run[Quantity.Upper].Span[k])));
    }

    private static (NameList, double[]) Fetch(RankScope rank, int count)
    {
        count = rank.Ranks.Broadcast(count);
        var (layout, own) = ResultLines.KeptBy(rank, LineKind.Column);
        int runs = layout.RunOf(count - 1) + 1;
        var first = new RunLayout(layout.First[..(runs + 1)], layout.Rank[..runs]);
        var gathering = new ShareGathering(new RankPeers(rank.Ranks), rank.Team, rank.Kept<ModelShare>());
        var names = gathering.Names(first, run => own[run].Names(), "columns");
        double[] values = gathering.Join(first, run => own[run][Quantity.Value]);
        return rank.IsRoot ? (names.Slice(0, count), values[..count]) : (names, values);
    }
}
