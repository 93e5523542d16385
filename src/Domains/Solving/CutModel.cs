using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Verification;
using ParallelLp.Domains.Split;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Domains.Solving;

/// <summary>
/// Rank 0's handle on a minimisation that lies on a crew's ranks by domains. Until <see cref="TryPresolve"/>, the
/// presolved program is the original. Each rank keeps its share of that as a <see cref="SplitProgram"/>.
/// <para>Only the steps that take a token can be cancelled, since a stopped solve needs the others for its
/// result.</para>
/// </summary>
internal sealed class CutModel
{
    private readonly DomainShare own;
    private int judged, best;

    private CutModel(Crew crew, DomainShare own) => (Crew, this.own) = (crew, own);

    public Crew Crew { get; }

    /// <summary>Rank 0's share of the original, which knows the whole's size, its domains and its links.</summary>
    public SplitProgram Original => own.Original;

    public SplitProgram Reduced => own.Presolved.Reduced;

    /// <summary>Null until the model has been presolved.</summary>
    public PresolveSummary? Summary => own.Presolved.Summary;

    /// <summary>The presolved program, which is gathered when it is first read.</summary>
    public LinearProgram WholeReduced => field ??= Run(CutSteps.GatherProgram, true);

    /// <summary>
    /// Deals out a minimisation that rank 0 holds, and cuts it. Returns null if there is no good cut.
    /// </summary>
    public static CutModel? TryCut(Crew crew, LinearProgram program, int domains, CancellationToken token)
    {
        crew.Run(CutSteps.Spread, program, token);
        return TryCut(crew, negates: false, domains, token);
    }

    /// <summary>The same for the slices that the ranks have read, whose objective may have to change sign.</summary>
    public static CutModel? TryCut(Crew crew, bool negates, int domains, CancellationToken token) =>
        crew.Run(CutSteps.Cut, (negates, domains), token) is { } own ? new CutModel(crew, own) : null;

    public bool HasCrossedBounds() => Run(CutSteps.HasCrossedBounds, default);

    /// <summary>False if the model surely has too little symmetry to be folded.</summary>
    public bool MayFold(CancellationToken token) => Crew.Run(CutSteps.MayFold, default, token);

    /// <summary>Returns false, and changes nothing, if a rule has seen that there is no optimum.</summary>
    public bool TryPresolve(CancellationToken token) => Crew.Run(CutSteps.Presolve, default, token);

    public LinearProgram GatherOriginal() => Run(CutSteps.GatherProgram, false);

    /// <summary>The scales of the whole original or presolved program, as the domains find them.</summary>
    public Scales Scale(bool isReduced) => Run(CutSteps.Scale, isReduced);

    /// <summary>Gives each rank its share of a point of the presolved program, to keep.</summary>
    public void Scatter(Point point) => Run(CutSteps.ScatterPoint, point);

    /// <summary>The point of the presolved program that the ranks keep.</summary>
    public Point GatherPoint() => Run(CutSteps.GatherPoint, default);

    /// <summary>
    /// Postsolves the point that the ranks keep, and has it checked on the original. Its vectors are gathered if they
    /// are read, before and after postsolve. That is possible until the next point is judged, or after
    /// <see cref="KeepAsBest"/> until another is the best.
    /// </summary>
    public (Judgement Judgement, Lazy<Point> Reduced) Judge(double tolerance)
    {
        int number = ++judged;
        return (Judge(number, tolerance, isOriginal: false), new(() => Run(CutSteps.GatherReduced, number)));
    }

    /// <summary>The same for a point of the original that rank 0 has.</summary>
    public Judgement Judge(Point original, double tolerance)
    {
        Run(CutSteps.ScatterOriginal, original);
        return Judge(++judged, tolerance, isOriginal: true);
    }

    /// <summary>Keeps the point that was judged last.</summary>
    public void KeepAsBest() => best = judged;

    /// <summary>Leaves the best point on the ranks in the order of the model's file, for the writers.</summary>
    public void SliceBest(double sense) => Run(CutSteps.Slice, (best, sense));

    /// <inheritdoc cref="Presolved.Restore"/>
    public Point Restore(Point reduced) => Run(CutSteps.RestorePoint, reduced);

    /// <inheritdoc cref="Presolved.RestoreCertificate"/>
    public double[] RestoreCertificate(double[] multipliers) =>
        Run(CutSteps.RestoreRay, new Point(new double[Reduced.Size.Columns], multipliers)).Dual;

    /// <inheritdoc cref="Presolved.RestoreDirection"/>
    public double[] RestoreDirection(double[] direction) =>
        Run(CutSteps.RestoreRay, new Point(direction, new double[Reduced.Size.Rows])).Value;

    /// <inheritdoc cref="Presolved.RestoreBasis"/>
    public Basis RestoreBasis(Point reduced, Basis basis) => Run(CutSteps.RestoreBasis, (reduced, basis));

    private Judgement Judge(int number, double tolerance, bool isOriginal)
    {
        var (findings, errors) = Run(CutSteps.Judge, (number, best, tolerance, isOriginal));
        var point = new MeasuredPoint(new(() => Run(CutSteps.GatherVectors, number)), errors);
        return new Judgement(new Evidence.InteriorPointInParts(), findings, point);
    }

    private TResult Run<TInput, TResult>(Collective<TInput, TResult> step, TInput input) =>
        Crew.Run(step, input, CancellationToken.None);
}
