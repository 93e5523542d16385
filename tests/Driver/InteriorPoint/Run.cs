using ParallelLp.Core.Models;
using ParallelLp.Core.Threading;
using ParallelLp.Driver.Certificates;
using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.InteriorPoint;
using ParallelLp.Ranks.Groups;
using ParallelLp.Reporting.Records;
using ParallelLp.Tests.Messaging;

namespace ParallelLp.Tests.InteriorPoint;

/// <summary>One interior-point run, on ranks that are threads of this process, and all that it reported.</summary>
internal sealed class Run(LinearProgram program, SolverOptions options) : IJudge, ISolveObserver, ICheckpoints
{
    public LinearProgram Program => program;

    public SolverOptions Options => options;

    public List<(double Primal, double Dual, double Mu)> Path { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>The state before each iteration.</summary>
    public List<byte[]> Saved { get; } = [];

    public byte[]? ResumeFrom { get; init; }

    public Action<int>? OnIteration { get; init; }

    public Analysis? Analysis { get; private set; }

    public Point? Best { get; private set; }

    public StatisticsRecorder Statistics { get; } = new();

    public double Tolerance => options.Tolerance;

    public bool IsSatisfied { get; private set; }

    public InteriorRun Kind { get; init; }

    /// <summary>The last iterate in which a ray was to be sought.</summary>
    public Point? Grown { get; private set; }

    public static void OnRanks(int ranks, Action<ProcessGroup> root) => MemoryTransport.Run(ranks, transport =>
    {
        using var group = new ProcessGroup(transport);
        if (group.Rank == 0)
            root(group);
        else
            Assert.Equal(0, group.Serve(RankProgram.Services));
        group.Stop(0);
        Assert.Equal(0, ((MemoryTransport)transport).OpenTransfers);
    });

    /// <summary>The dual of a covering problem, whose dense columns become dense rows.</summary>
    public static LinearProgram DualOf(LinearProgram covering) => new(
        covering.Matrix.Transposed, Array.ConvertAll(covering.RowLower, side => -side), 0,
        new double[covering.Rows], covering.RowUpper, Array.ConvertAll(covering.Upper, bound => -bound), covering.Cost);

    public Run On(int ranks)
    {
        OnRanks(ranks, group => Solve(group, default));
        return this;
    }

    public void Solve(ProcessGroup group, CancellationToken token)
    {
        using var team = new ThreadTeam(options.Threads ?? 1);
        var context = new SolveContext(options with { Grain = FineGrain.Value }, group, team, this, Statistics, token);
        using var prepared = new PreparedProblem(new InteriorPointProblem(program), context, needsFingerprint: true);
        prepared.Run(Kind, this, this);
    }

    public void Offer(Point point, double gap) => (Best, IsSatisfied) = (point, gap <= Tolerance);

    public void OfferGrown(Point iterate)
    {
        Grown = iterate;
        IsSatisfied = RayFinder.Certificate(program, iterate.Dual) is not null
            || RayFinder.Direction(program, iterate.Value) is not null;
    }

    public void Analysed(Analysis analysis) => Analysis = analysis;

    public void Noted(string sentence) => Notes.Add(sentence);

    public void Iterated(in IterationRecord iteration)
    {
        Path.Add((iteration.PrimalObjective, iteration.DualObjective, iteration.Mu));
        OnIteration?.Invoke(iteration.Iteration);
    }

    public bool TryResume(IResumable run)
    {
        if (ResumeFrom is not null)
            run.Transfer(Archive.Restoring(new MemoryStream(ResumeFrom), CheckpointFile.Version));
        return ResumeFrom is not null;
    }

    public void Save(IResumable run)
    {
        using var stream = new MemoryStream();
        run.Transfer(Archive.Saving(stream, CheckpointFile.Version));
        Saved.Add(stream.ToArray());
    }
}
