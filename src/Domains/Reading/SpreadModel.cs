using ParallelLp.Core.Formats;
using ParallelLp.Core.Formats.Chunks;
using ParallelLp.Core.Formats.Smps;
using ParallelLp.Core.Models;
using ParallelLp.Domains.Slices;
using ParallelLp.Ranks.Groups;
using Operation = ParallelLp.Ranks.Tracing.Operation;

namespace ParallelLp.Domains.Reading;

/// <summary>
/// Rank 0's handle on a model that all ranks have read, and that none holds whole. Each keeps a
/// <see cref="SlicedProgram"/>, whose costs are as written whatever the sense, and a <see cref="ModelShare"/> with the
/// names and bounds of the same slices.
/// </summary>
internal sealed class SpreadModel : IDisposable
{
    private static readonly Collective<ChunkedFile, Outcome<ModelShare>> Reading = new(
        "read", Operation.Read, (rank, file) => Read(rank, peers => ChunkedFile.Read(peers, rank.Team, file)));

    private static readonly Collective<Expansion, Outcome<ModelShare>> Expanding = new(
        "expand", Operation.Read, (rank, own) => Read(rank, peers => Expansion.Share(peers, rank.Team, own)));

    private static readonly Collective<LinearProgram?, Outcome<Model>> Gathering =
        new("gather the model", Operation.Gather, Gather);

    private SpreadModel(Crew crew) => Crew = crew;

    public static Collective[] Steps => [Reading, Expanding, Gathering];

    public Crew Crew { get; }

    public ModelHeader Header => Crew.Own.Kept<ModelShare>().Header;

    /// <summary>
    /// Null for a file that is left to <see cref="ModelReader"/>, <see cref="ReadOptions.WithoutChunks"/>: one that is
    /// small, irregular, of another format or a pipe. A stochastic program in three files is always taken.
    /// </summary>
    /// <param name="group">All ranks.</param>
    /// <param name="threads">The threads of each rank, by default its share of its host's cores.</param>
    /// <param name="path">Only rank 0 opens it.</param>
    /// <param name="options">How to read it.</param>
    public static SpreadModel? TryRead(ProcessGroup group, int? threads, string path, ReadOptions options)
    {
        if (SmpsFiles.Of(path) is { } files)
            return TryRun(group, threads, Expanding, SmpsReader.Read(files, options, group.Size), options.Cancellation);
        if (!ModelReader.IsOneRegularFile(path))
            return null;
        using var stream = ModelReader.Open(path);
        options = options with { Threads = threads ?? group.DefaultThreads };
        using var file = ChunkedFile.Open(stream, path, options, group.Size);
        var model = file is null ? null : TryRun(group, threads, Reading, file, options.Cancellation);
        if (model is not null)
            file!.Warn();
        return model;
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

    private static SpreadModel? TryRun<T>(
        ProcessGroup group, int? threads, Collective<T, Outcome<ModelShare>> step, T input, CancellationToken token)
    {
        var crew = new Crew(group, threads);
        SpreadModel? model = null;
        try
        {
            return model = crew.Run(step, input, token).Value is null ? null : new SpreadModel(crew);
        }
        finally
        {
            if (model is null)
                crew.Dispose();
        }
    }

    private static Outcome<ModelShare> Read(RankScope rank, Func<IPeers, ReadShare?> read) =>
        Outcome<ModelShare>.Of(() => Keep(rank, read(new RankPeers(rank.Ranks))));

    private static ModelShare? Keep(RankScope rank, ReadShare? read)
    {
        if (read is not var (share, entries))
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
    }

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
