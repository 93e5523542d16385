using ParallelLp.Core.Models;
using ParallelLp.Domains.Cutting;
using ParallelLp.Domains.Reading;
using ParallelLp.Domains.Slices;
using ParallelLp.Domains.Solving;
using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Context;
using ParallelLp.Ranks.Groups;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Driver.Session;

/// <summary>
/// The model of one solve, wherever it is. A library's caller holds it whole. The command leaves a large one on the
/// ranks that read it, and rank 0 gathers it only when a stage first needs all of it.
/// </summary>
internal sealed class HeldModel : IDisposable
{
    private readonly SolveContext context;
    private Crew? ownCrew;
    private Model? whole;
    private LinearProgram? program;

    public HeldModel(Model model, SolveContext context) =>
        (whole, this.context, Size, Sense) = (model, context, ProgramSize.Of(model.Written), SignOf(model.Sense));

    public HeldModel(SpreadModel model, SolveContext context)
    {
        var header = model.Header;
        (Spread, this.context, Sense) = (model, context, SignOf(header.Sense));
        Size = new ProgramSize(header.Rows, header.Columns, header.Nonzeros);
    }

    public ProgramSize Size { get; }

    /// <summary>1, or −1 if the model is maximised.</summary>
    public double Sense { get; }

    /// <summary>The model as the ranks have read it, if they have.</summary>
    public SpreadModel? Spread { get; }

    /// <summary>The model by domains, once it has been cut.</summary>
    public CutModel? Cut { get; private set; }

    /// <summary>Whether rank 0 holds the whole model.</summary>
    public bool IsWhole => whole is not null;

    public Model Whole => whole ??= Gather();

    /// <summary>The whole model as a minimisation.</summary>
    public LinearProgram Program => program ??= Whole.AsMinimization();

    /// <summary>Ties a checkpoint to the model. It is taken before the cut.</summary>
    public ulong Fingerprint() => IsWhole
        ? Fingerprints.Of(Program)
        : Spread!.Crew.Run(SlicedFingerprint.Step, Sense < 0, CancellationToken.None);

    /// <summary>
    /// Null if the model is small or has no good cut. The cut is the same wherever the model is held.
    /// </summary>
    public CutModel? TryCut()
    {
        int domains = context.Options.Domains;
        if (domains == 0 && !Cutter.IsLargeEnough(Size))
            return null;
        using var timing = context.Statistics.Time(TimedPhase.Presolve);
        context.Observer.Began(Phase.Cut);
        if (!IsWhole)
            return Cut = CutModel.TryCut(Spread!.Crew, negates: Sense < 0, domains, context.Token);
        ownCrew = new Crew(context.Group, context.Options.Threads);
        return Cut = CutModel.TryCut(ownCrew, Program, domains, context.Token);
    }

    /// <summary>Gathers the model for good, and frees what the ranks hold of it.</summary>
    public LinearProgram Unite()
    {
        var united = Program;
        (ownCrew ?? Spread?.Crew)?.Dispose();
        (ownCrew, Cut) = (null, null);
        return united;
    }

    public void Dispose() => ownCrew?.Dispose();

    private static double SignOf(ObjectiveSense sense) => sense == ObjectiveSense.Minimize ? 1 : -1;

    private Model Gather()
    {
        if (context.Group.Size > 1)
            context.Observer.Noted("Rank 0 gathers the model, since what follows needs all of it.");
        var numbers = Cut?.GatherOriginal();
        return Spread!.Gather(CancellationToken.None, Sense > 0 ? numbers : numbers?.Negated());
    }
}
