using ParallelLp.Core.Models;

namespace ParallelLp.Driver.InteriorPoint;

/// <summary>The caller's test of the points that an interior-point run finds. The run ends when it is passed.</summary>
internal interface IRunJudge
{
    /// <summary>The relative error that the method aims at.</summary>
    double Tolerance { get; }

    /// <summary>1, or −1 where the objectives that the log shows must change sign.</summary>
    double Sense => 1;

    bool IsSatisfied { get; }
}

/// <summary>A judge on rank 0, which is given whole points.</summary>
internal interface IJudge : IRunJudge
{
    /// <summary>
    /// Judges a point of the run's program, given the relative gap that the method saw there. Its values are within
    /// their bounds and its duals have the right signs. However a run ends, its best point has been offered.
    /// </summary>
    void Offer(Point point, double gap);

    /// <summary>Looks for a ray in an iterate that has grown, which is unscaled and not clamped.</summary>
    void OfferGrown(Point iterate);
}

/// <summary>A judge of points that lie on a crew's ranks. When it is called, each rank keeps its share.</summary>
internal interface ISplitJudge : IRunJudge
{
    /// <inheritdoc cref="IJudge.Offer"/>
    void Offer(double gap);

    /// <inheritdoc cref="IJudge.OfferGrown"/>
    void OfferGrown();
}

/// <summary>Hands a judge the best point, with the gap there, or the current iterate.</summary>
internal sealed record Offers(Action<double> Best, Action Grown);
