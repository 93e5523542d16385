using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using ParallelLp.Core.Models;
using ParallelLp.Domains.Slices;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Driver.Verification;

/// <summary>
/// Rank 0 streams a result. It asks the rank that has each run of the model's lines for their names, and sends it their
/// numbers. Every rank is left with a <see cref="SlicedPoint"/>, which has gaps where the result's vectors fall short.
/// </summary>
internal sealed class ClaimDealer
{
    private readonly RankScope rank;
    private readonly ModelShare share;
    private readonly SlicedPoint point;
    private readonly int[] columnRuns, rowRuns;

    private ClaimDealer(RankScope rank)
    {
        (this.rank, share) = (rank, rank.Kept<ModelShare>());
        columnRuns = share.Columns.Layout.RunsOf(rank.Ranks.Rank);
        rowRuns = share.Rows.Layout.RunsOf(rank.Ranks.Rank);
        var (columns, rows) = (columnRuns.Length, rowRuns.Length);
        point = rank.Keep(
            new SlicedPoint(new double[columns][], new double[columns][], new double[rows][], new double[rows][]));
    }

    private enum Topic { End, ColumnNames, Value, ReducedCost, RowNames, Activity, Dual }

    /// <summary>
    /// It returns a function that gives the claim or throws the file's fault, once all ranks are done.
    /// </summary>
    public static Collective<(Stream Stream, string Path), Func<DealtClaim>> Step { get; } = new(
        "deal a result", Operation.Read, (rank, file) => new ClaimDealer(rank).Run(file.Stream, file.Path));

    private Func<DealtClaim> Run(Stream stream, string path)
    {
        Func<DealtClaim> outcome = () => throw new OperationCanceledException();
        if (rank.IsRoot)
        {
            try
            {
                var claim = Claim.Read(stream, path, Contract(), dealt => dealt.Format);
                outcome = () => claim;
            }
            catch (Exception fault)
                when (fault is OperationCanceledException or SolverException { Kind: FaultKind.Input })
            {
                outcome = () => throw fault;
            }
            for (int other = 1; other < rank.Ranks.Size; other++)
                Ask(other, Topic.End, 0);
        }
        else
        {
            Serve(new PeerStream(rank.Ranks.Link!, 0));
        }
        return outcome;
    }

    /// <summary>The JSON reader's description of a claim, with lists that pass their items on to this dealer.</summary>
    private JsonTypeInfo<DealtClaim> Contract()
    {
        var (columns, rows) = (share.Columns.Layout, share.Rows.Layout);
        Dictionary<Type, Func<object>> lists = new()
        {
            [typeof(ColumnNames)] = () => new ColumnNames(columns, run => FetchNames(Topic.ColumnNames, run)),
            [typeof(Values)] = () => new Values(columns, (run, all) => Deal(Topic.Value, run, all)),
            [typeof(ReducedCosts)] = () => new ReducedCosts(columns, (run, all) => Deal(Topic.ReducedCost, run, all)),
            [typeof(RowNames)] = () => new RowNames(rows, run => FetchNames(Topic.RowNames, run)),
            [typeof(Activities)] = () => new Activities(rows, (run, all) => Deal(Topic.Activity, run, all)),
            [typeof(Duals)] = () => new Duals(rows, (run, all) => Deal(Topic.Dual, run, all)),
        };
        var resolver = ClaimJson.Default.WithAddedModifier(contract =>
        {
            if (lists.TryGetValue(contract.Type, out var create))
                contract.CreateObject = create;
        });
        var options = new JsonSerializerOptions(ClaimJson.Default.Options) { TypeInfoResolver = resolver };
        return (JsonTypeInfo<DealtClaim>)options.GetTypeInfo(typeof(DealtClaim));
    }

    private NameList FetchNames(Topic topic, int run)
    {
        rank.Ranks.Token.ThrowIfCancellationRequested();
        int owner = LinesOf(topic).Layout.Rank[run];
        if (owner == 0)
            return OwnNames(topic, run);
        var answer = Ask(owner, topic, run);
        return new NameList(answer.Take<byte>(), answer.Take<int>());
    }

    private void Deal(Topic topic, int run, double[] numbers)
    {
        rank.Ranks.Token.ThrowIfCancellationRequested();
        int owner = LinesOf(topic).Layout.Rank[run];
        if (owner == 0)
            Keep(topic, run, numbers);
        else
            Ask(owner, topic, run).Put(numbers);
    }

    private PeerStream Ask(int other, Topic topic, int run) =>
        new PeerStream(rank.Ranks.Link!, other).PutValue((topic, run));

    private void Serve(PeerStream root)
    {
        while (root.TakeValue<(Topic, int)>() is (not Topic.End and var topic, int run))
        {
            if (topic is Topic.ColumnNames or Topic.RowNames)
            {
                var names = OwnNames(topic, run);
                root.Put(names.Text.ToArray()).Put(names.Starts.ToArray());
            }
            else
            {
                Keep(topic, run, root.Take<double>());
            }
        }
    }

    private NameList OwnNames(Topic topic, int run) => LinesOf(topic).Runs[PlaceOf(topic, run)].Names();

    private void Keep(Topic topic, int run, double[] numbers)
    {
        var vector = topic switch
        {
            Topic.Value => point.Value,
            Topic.ReducedCost => point.ReducedCost,
            Topic.Activity => point.Activity,
            _ => point.Dual,
        };
        vector[PlaceOf(topic, run)] = numbers;
    }

    private LineShare LinesOf(Topic topic) => topic < Topic.RowNames ? share.Columns : share.Rows;

    /// <summary>The place of a run among this rank's.</summary>
    private int PlaceOf(Topic topic, int run) => Array.BinarySearch(topic < Topic.RowNames ? columnRuns : rowRuns, run);
}
