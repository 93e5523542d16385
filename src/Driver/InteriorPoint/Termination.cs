using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Iterates;

namespace ParallelLp.Driver.InteriorPoint;

/// <summary>
/// Watches the iterates: keeps the best, offers the good ones to the judge, and sees when no more can be gained.
/// </summary>
internal sealed class Termination(DistributedRun run, IRunJudge judge, Offers offers, bool homogeneous)
{
    /// <summary>Progress is a fall by this factor in μ, a residual or the error.</summary>
    private const double Progress = 0.7;

    /// <summary>The iterations without progress that end a run.</summary>
    private const int Patience = 25;

    /// <summary>
    /// Near the tolerance only the error counts, and rounding rarely lets it recover after this many.
    /// </summary>
    private const int FinalPatience = 4;

    private const double NearTolerance = 30;

    /// <summary>Below this error, the method is stuck after this many iterations that do not lower it.</summary>
    private const double EndgameError = 1e-4;
    private const int StuckAfter = 4;

    /// <summary>Weak duality holds at feasible points. Objectives that cross by this factor point to a ray.</summary>
    private const double Crossing = 1e6;

    /// <summary>Where the method has stalled, crossing by this share of the objective is enough.</summary>
    private const double StalledCrossing = 0.01;

    /// <summary>A residual that falls this much more slowly than μ also points to a ray.</summary>
    private const double Lag = 1e12;

    /// <summary>At this share of the tolerance, a point that the judge refuses will not get better.</summary>
    private const double Exhausted = 1e-5;

    /// <summary>
    /// An iterate is searched for a ray once it has grown by the first of these factors, and again whenever it has
    /// grown by the second.
    /// </summary>
    private const double FirstRayGrowth = 1e3, NextRayGrowth = 30;

    /// <summary>A run that diverges goes on until this many iterations have led to no new search.</summary>
    private const int GrowthPatience = 3;

    /// <summary>
    /// Past this growth, all but the ray is lost in rounding, and a ray that fails will not get better.
    /// </summary>
    private const double ExhaustedGrowth = 1e24;

    private readonly Residuals residuals = run.Own.Residuals;
    private History history = new();
    private RayHistory rayHistory = new();

    public bool IsStuck => history.BestError < EndgameError && history.SinceBetter >= StuckAfter;

    private double Overshoot => residuals.DualObjective - residuals.PrimalObjective;

    private double SmallerObjective => Math.Min(Math.Abs(residuals.PrimalObjective), Math.Abs(residuals.DualObjective));

    /// <summary>About the factor by which a ray outweighs the rest of the iterate.</summary>
    private double Growth => homogeneous ? run.Own.Embedding.Growth : Overshoot / (1 + SmallerObjective);

    public Verdict Judge()
    {
        double error = run.Own.Error;
        if (!double.IsFinite(error))
            return Verdict.Stalled;

        Record(error);
        Reconsider();
        if (error < history.BestError)
        {
            run.Ask(Request.KeepAsBest);
            (history.BestError, history.BestGap, history.Offered) = (error, residuals.Errors.Gap, false);
            history.BestObjective = residuals.PrimalObjective;
            if (error <= judge.Tolerance)
                OfferBest();
        }

        rayHistory.SinceSearch++;
        if (!judge.IsSatisfied && Growth > rayHistory.NextSearch)
        {
            (rayHistory.NextSearch, rayHistory.SinceSearch) = (NextRayGrowth * Growth, 0);
            offers.Grown();
        }

        if (judge.IsSatisfied)
            return Verdict.Converged;
        if (Growth > ExhaustedGrowth || (!homogeneous && Diverges()))
            return Verdict.Diverged;
        bool nearEnd = history.BestError <= NearTolerance * judge.Tolerance;
        bool stalled = nearEnd
            ? history.SinceBetter >= FinalPatience
            : history.SinceProgress >= Patience || history.SinceBetter >= 6 * Patience;
        if (!stalled && error > Exhausted * judge.Tolerance)
            return Verdict.Continue;
        return Overshoot > StalledCrossing * residuals.ObjectiveUnit ? Verdict.Diverged : Verdict.Stalled;
    }

    public void OfferBest()
    {
        if (history.Offered)
            return;
        history.Offered = true;
        offers.Best(history.BestGap);
    }

    /// <summary>Has the last iterate searched for a ray, unless it has just been.</summary>
    public void OfferLast()
    {
        if (rayHistory.SinceSearch > 0)
            offers.Grown();
    }

    public void Transfer(Archive archive)
    {
        archive.Value(ref history);
        if (archive.Format >= 3)
            archive.Value(ref rayHistory);
    }

    private static bool Falls(ref double mark, double value)
    {
        if (!(value < Progress * mark))
            return false;
        mark = value;
        return true;
    }

    private void Record(double error)
    {
        var errors = residuals.Errors;
        bool better = Falls(ref history.ErrorMark, error);
        bool primal = Falls(ref history.PrimalMark, residuals.Largest.Primal) && errors.Primal > judge.Tolerance;
        bool dual = Falls(ref history.DualMark, residuals.Largest.Dual) && errors.Dual > judge.Tolerance;
        bool mu = Falls(ref history.MuMark, residuals.Mu) && residuals.RelativeComplementarity > judge.Tolerance;
        double remaining = run.Own.Embedding.Remaining;
        bool embedded = homogeneous && remaining > 1 / ExhaustedGrowth
            && Falls(ref rayHistory.RemainingMark, remaining);
        history.SinceBetter = better ? 0 : history.SinceBetter + 1;
        history.SinceProgress = better || primal || dual || mu || embedded ? 0 : history.SinceProgress + 1;
    }

    /// <summary>
    /// A small dual residual can hide a large gap, if x has far to go. A later point that is as feasible and has a
    /// lower objective shows that, and the best point is then known to be at least so far from optimal.
    /// </summary>
    private void Reconsider()
    {
        double lower = (history.BestObjective - residuals.PrimalObjective) / residuals.ObjectiveUnit;
        if (lower > history.BestError && residuals.Errors.Primal <= Math.Min(history.BestError, judge.Tolerance))
            history.BestError = history.BestGap = lower;
    }

    private bool Diverges()
    {
        double infeasibility = Math.Max(residuals.Errors.Primal, residuals.Errors.Dual);
        bool crossed = Overshoot > Crossing * (run.Own.Totals.Columns + SmallerObjective);
        bool lags = run.Own.Totals.FiniteBounds > 0 && infeasibility > Lag * residuals.RelativeComplementarity;
        return history.SinceBetter >= 3 && rayHistory.SinceSearch >= GrowthPatience && (crossed || lags);
    }

    /// <summary>Checkpoints of every format hold its bytes, so its fields can never change.</summary>
    private struct History()
    {
        public double BestError = double.PositiveInfinity;
        public double BestGap;
        public double BestObjective;
        public double ErrorMark = double.PositiveInfinity;
        public double PrimalMark = double.PositiveInfinity;
        public double DualMark = double.PositiveInfinity;
        public double MuMark = double.PositiveInfinity;
        public int SinceBetter;
        public int SinceProgress;
        public bool Offered = true;
    }

    /// <summary>What the search for rays remembers. Checkpoints from format 3 on hold its bytes too.</summary>
    private struct RayHistory()
    {
        public double RemainingMark = double.PositiveInfinity;
        public double NextSearch = FirstRayGrowth;
        public long SinceSearch = GrowthPatience;
    }
}
