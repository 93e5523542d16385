using ParallelLp.Core.Formats;
using ParallelLp.Core.Formats.Chunks;
using ParallelLp.Core.Models;
using ParallelLp.Domains.Slices;
using ParallelLp.Ranks.Groups;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Domains.Reading;

/// <summary>
/// Rank 0's handle on a model that all ranks have read, and that none holds whole. Each keeps a
/// <see cref="SlicedProgram"/>, whose costs are as written whatever the sense, and a <see cref="ModelShare"/> with the
/// names and bounds of the same slices.
/// </summary>
internal sealed class SpreadModel : IDisposable
{
    private static readonly Collective<ChunkedFile, Outcome<ModelShare>> Reading = new("read", Operation.Read, Read);

    private static readonly Collective<LinearProgram?, Outcome<Model>> Gathering =
        new("gather the model", Operation.Gather, Gather);

    private SpreadModel(Crew crew) => Crew = crew;

    public static Collective[] Steps => [Reading, Gathering];

    public Crew Crew { get; }

    public ModelHeader Header => Crew.Own.Kept<ModelShare>().Header;

    /// <summary>
    /// Null for a file that is left to <see cref="ModelReader"/>, <see cref="ReadOptions.WithoutChunks"/>: one that is
    /// small, irregular, of another format or a pipe.
    /// </summary>
    /// <param name="group">All ranks.</param>
    /// <param name="threads">The threads of each rank, by default its share of its host's cores.</param>
    /// <param name="path">Only rank 0 opens it.</param>
    /// <param name="options">How to read it.</param>
    public static SpreadModel? TryRead(ProcessGroup group, int? threads, string path, ReadOptions options)
    {
        if (!ModelReader.IsOneRegularFile(path))
            return null;
        using var stream = ModelReader.Open(path);
        using var file = ChunkedFile.Open(stream, path, options with { Threads = threads ?? group.DefaultThreads });
        if (file is null)
            return null;
        var crew = new Crew(group, threads);
        SpreadModel? model = null;
        try
        {
            if (crew.Run(Reading, file, options.Cancellation).Value is null)
                return null;
            file.Warn();
            return model = new SpreadModel(crew);
        }
        finally
        {
            if (model is null)
                crew.Dispose();
        }
    }

    /// <summary>Overrides the sense that the file gave.</summary>
    public void SetSense(ObjectiveSense sense) =>
        Crew.Own.Keep(Crew.Own.Kept<ModelShare>() with { Header = Header with { Sense = sense } });

    /// <summary>The whole model, just as the serial reader gives it. The ranks keep what they have.</summary>
    /// <param name="token">Stops the gathering.</param>
    /// <param name="numbers">The program as written, if the ranks no longer keep its slices.</param>
    public Model Gather(CancellationToken token, LinearProgram? numbers = null) =>
        Crew.Run(Gathering, numbers, token).Value!;

    public void Dispose() => Crew.Dispose();

    private static Outcome<ModelShare> Read(RankScope rank, ChunkedFile? file) => Outcome<ModelShare>.Of(() =>
    {
        if (ChunkedFile.Read(new RankPeers(rank.Ranks), rank.Team, file) is not var (share, entries))
            return null;
        var (header, columns, rows) = (share.Header, share.Columns, share.Rows);
        rank.Keep(new SlicedProgram(
            new ProgramSize(header.Rows, header.Columns, header.Nonzeros),
            rank.Ranks.Broadcast(share.Outline?.Constant ?? 0),
            [.. columns.Runs.Zip(entries, (run, own) =>
                new ColumnSlice(run.First, own.Start, own.Index, own.Value, own.Cost, run.Lower, run.Upper))],
            Array.ConvertAll(rows.Runs, run => new RowSlice(run.First, run.Lower, run.Upper)),
            new SliceOwners(columns.Layout.First, columns.Layout.Rank),
            new SliceOwners(rows.Layout.First, rows.Layout.Rank)));
        return rank.Keep(share);
    });

    private static Outcome<Model> Gather(RankScope rank, LinearProgram? numbers) => Outcome<Model>.Of(() =>
    {
        var gathering = new ShareGathering(new RankPeers(rank.Ranks), rank.Team, rank.Kept<ModelShare>());
        if (rank.Ranks.BroadcastOrCancel(numbers is null))
        {
            numbers = gathering.Numbers(Array.ConvertAll(rank.Kept<SlicedProgram>().Columns, slice =>
                new ColumnEntries(slice.Start.Array!, slice.Index, slice.Value, slice.Cost.Array!)));
        }
        return gathering.Model(numbers);
    });

    /// <summary>
    /// A step's result, or a limit that the model passes. All ranks meet such a fault together, so it ends the step in
    /// good order, and rank 0 alone throws it afterwards.
    /// </summary>
    private sealed class Outcome<T>(T? value, SolverException? fault)
        where T : class
    {
        public T? Value => fault is null ? value : throw fault;

        public static Outcome<T> Of(Func<T?> step)
        {
            try
            {
                return new(step(), null);
            }
            catch (SolverException refusal) when (refusal.Kind == FaultKind.Input)
            {
                return new(null, refusal);
            }
        }
    }
}
