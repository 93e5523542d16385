using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Driver.Certificates;
using ParallelLp.Driver.InteriorPoint;

namespace ParallelLp.Driver.Session;

/// <summary>
/// Takes the points and rays of one interior-point run back to the model as written, and has them checked there. It
/// ends the run once there is evidence, or a direction that makes another run necessary.
/// </summary>
internal sealed class RunJudge(WorkingProblem problem, Leads before, double tolerance, double sense, bool avoidsDoubt)
    : IJudge, ISplitJudge
{
    /// <summary>A run goes on until a feasible point has this share of the errors that are allowed.</summary>
    private const double FeasibleAim = 0.1;

    private readonly bool seeksOptimum = before.Run != InteriorRun.WithoutCosts;
    private double[]? certificate;
    private bool isFeasibleEnough;

    /// <summary>Those that it began with, and what the run has added.</summary>
    public Leads Leads { get; private set; } = before;

    public double Tolerance => tolerance;

    public double Sense => sense;

    public bool IsSatisfied =>
        certificate is not null || (seeksOptimum ? Leads.Direction is not null || HasOptimum : isFeasibleEnough);

    /// <summary>Whether a model by domains may be gathered for the sake of a better point.</summary>
    public bool MayGather { get; init; }

    private LinearProgram Model => problem.Original;

    private bool HasOptimum => Leads.Best is { } best && best.IsAnswer(tolerance) && best.Shortfall <= tolerance
        && !(avoidsDoubt && RivalClaims.IsDoubtful(Model, best.Point, tolerance));

    public void Offer(Point point, double gap)
    {
        if (!seeksOptimum)
        {
            OfferFeasible(problem.Restore(point).Value);
        }
        else if (problem.Cut is { } cut)
        {
            cut.Scatter(point);
            Offer(gap);
        }
        else
        {
            TryAsBest(Incumbent.Of(Model, problem.Restore(point), gap, tolerance), new(point));
        }
    }

    public void Offer(double gap)
    {
        var cut = problem.Cut!;
        if (!seeksOptimum)
        {
            Offer(cut.GatherPoint(), gap);
            return;
        }
        var (judgement, reduced) = cut.Judge(tolerance);
        var offered = Incumbent.Of(judgement, gap);
        if (TryAsBest(MayGather ? offered.WithRepairedPrices(() => Model, tolerance) : offered, reduced))
            cut.KeepAsBest();
    }

    public void OfferGrown()
    {
        if (Leads.Best?.IsAnswer(tolerance) != true)
            OfferGrown(problem.Cut!.GatherPoint());
    }

    /// <summary>A model with an optimum in hand is not searched for rays.</summary>
    public void OfferGrown(Point iterate)
    {
        if (Leads.Best?.IsAnswer(tolerance) == true)
            return;
        if (RayFinder.Certificate(problem.Program, iterate.Dual) is { } multipliers)
            certificate = problem.RestoreCertificate(multipliers);
        if (certificate is null && seeksOptimum && RayFinder.Direction(problem.Program, iterate.Value) is { } direction)
            Leads = Leads with { Direction = problem.RestoreDirection(direction) };
    }

    /// <summary>The status that the run has proved, if any.</summary>
    public Proved? Conclude()
    {
        if (certificate is not null)
            return Proved.By(Checker.Judge(Model, new Evidence.FarkasCertificate(certificate), tolerance));
        if (Leads.Direction is not { } direction)
            return Leads.Best is { } best && best.IsAnswer(tolerance) ? Proved.By(best.Judgement) : null;
        if (Leads is { FeasiblePoint: null, Best.Point.Point.Value: var seen }
            && Checker.IsFeasible(Model, seen, FeasibleAim * tolerance))
        {
            Leads = Leads with { FeasiblePoint = seen };
        }
        return Leads.FeasiblePoint is { } feasible
            ? Proved.By(Checker.Judge(Model, new Evidence.ImprovingRay(feasible, direction), tolerance))
            : null;
    }

    private bool TryAsBest(Incumbent offered, Lazy<Point> presolved)
    {
        if (!offered.IsBetterThan(Leads.Best, tolerance))
            return false;
        Leads = Leads with { Best = offered, PresolvedBest = presolved };
        return true;
    }

    private void OfferFeasible(double[] value)
    {
        isFeasibleEnough = Checker.IsFeasible(Model, value, FeasibleAim * tolerance);
        if (isFeasibleEnough || Checker.IsFeasible(Model, value, tolerance))
            Leads = Leads with { FeasiblePoint = value };
    }
}
