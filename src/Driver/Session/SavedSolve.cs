using ParallelLp.Core.Models;
using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.InteriorPoint;

namespace ParallelLp.Driver.Session;

/// <summary>
/// The solve's own part of a checkpoint, in every format: its counts and its leads. The simplex method needs no saving,
/// since its course follows from those.
/// </summary>
internal sealed class SavedSolve : IDisposable
{
    private readonly HeldModel model;
    private readonly SolveContext context;
    private readonly Checkpointer checkpointer;
    private (Point Point, double Gap)? unjudged;
    private Leads? leads;

    public SavedSolve(HeldModel model, SolveContext context)
    {
        (this.model, this.context) = (model, context);
        checkpointer = new Checkpointer(model.Fingerprint, context);
        checkpointer.Open(Restore);
    }

    /// <summary>The run of the checkpoint that is resumed, or null if the solve begins afresh.</summary>
    public InteriorRun? Run => leads?.Run;

    public bool InUse => checkpointer.InUse;

    /// <summary>
    /// Those that the solve begins with. The first call judges the checkpoint's best point, on the domains if the model
    /// has been cut by then, so that rank 0 need not gather it.
    /// </summary>
    public Leads FirstLeads()
    {
        if (unjudged is var (point, gap))
            (leads, unjudged) = (leads! with { Best = Judge(point, gap) }, null);
        return leads ?? Leads.None;
    }

    /// <summary>The checkpoints of one run, which hold its leads as they are at each save.</summary>
    public ICheckpoints For(Func<Leads> current) =>
        checkpointer.For(archive => Transfer(archive, Fields.Of(current())), resumes: current().Run == Run);

    public void Dispose() => checkpointer.Dispose();

    private Incumbent Judge(Point point, double gap)
    {
        if (model.Cut is not { } cut)
            return Incumbent.AsItIs(model.Program, point, gap, context.Options.Tolerance);
        var judgement = cut.Judge(point, context.Options.Tolerance);
        cut.KeepAsBest();
        return Incumbent.Of(judgement, gap);
    }

    /// <summary>
    /// Returns false if the checkpoint was saved in a run that is gone, whose own state is of no use.
    /// </summary>
    private bool Restore(Archive archive)
    {
        var fields = Transfer(archive, default);

        // Format 1 numbered twelve runs, of which only the first is left. Its other runs followed a first one that was
        // weaker than today's, so that gets another try. Those of format 2 did the homogeneous method's job.
        bool isGone = archive.Format < 3 && fields.Run != InteriorRun.Plain;
        unjudged = fields.Value is null ? null : (new Point(fields.Value, fields.Dual!), fields.Gap);
        leads = new Leads
        {
            Run = !isGone ? fields.Run : archive.Format == 1 ? InteriorRun.Plain : InteriorRun.Homogeneous,
            PresolvedBest = isGone || fields.PresolvedValue is null
                ? null
                : new(new Point(fields.PresolvedValue, fields.PresolvedDual!)),
            Direction = fields.Direction,
            FeasiblePoint = fields.FeasiblePoint,
        };
        return !isGone;
    }

    /// <summary>
    /// Formats 1 and 2 rank the best point by two figures, of which the second is at least the method's gap. Format 2
    /// also has a flag that only its later runs read.
    /// </summary>
    private Fields Transfer(Archive archive, Fields fields)
    {
        var (iterations, pivots) = (context.Iterations, context.Statistics.Pivots);
        var (unusedFigure, unusedFlag) = (0.0, false);
        archive.Value(ref fields.Run);
        archive.Value(ref iterations);
        archive.Optional(ref fields.Value);
        archive.Optional(ref fields.Dual);
        if (archive.Format < 3)
            archive.Value(ref unusedFigure);
        archive.Value(ref fields.Gap);
        if (archive.Format > 1)
        {
            archive.Value(ref pivots);
            if (archive.Format == 2)
                archive.Value(ref unusedFlag);
            archive.Optional(ref fields.PresolvedValue);
            archive.Optional(ref fields.PresolvedDual);
        }
        archive.Optional(ref fields.FeasiblePoint);
        if (archive.Format > 2)
            archive.Optional(ref fields.Direction);
        (context.Iterations, context.Statistics.Pivots) = (iterations, pivots);
        return fields;
    }

    private struct Fields
    {
        public InteriorRun Run;
        public double Gap;
        public double[]? Value, Dual, PresolvedValue, PresolvedDual, FeasiblePoint, Direction;

        public static Fields Of(Leads leads) => new()
        {
            Run = leads.Run!.Value,
            Gap = leads.Best?.MethodGap ?? 0,
            Value = leads.Best?.Point.Point.Value,
            Dual = leads.Best?.Point.Point.Dual,
            PresolvedValue = leads.PresolvedBest?.Value.Value,
            PresolvedDual = leads.PresolvedBest?.Value.Dual,
            FeasiblePoint = leads.FeasiblePoint,
            Direction = leads.Direction,
        };
    }
}
