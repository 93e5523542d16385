using ParallelLp.Core.Models;

namespace ParallelLp.Driver.InteriorPoint;

/// <summary>The caller's test of the points that an interior-point run finds. The run ends when it is passed.</summary>
internal interface IJudge
{
    /// <summary>The relative error that the method aims at.</summary>
    double Tolerance { get; }

    /// <summary>1, or −1 where the objectives that the log shows must change sign.</summary>
    double Sense => 1;

    bool IsSatisfied { get; }

    /// <summary>
    /// Judges a point of the run's program, given the relative gap that the method saw there. Its values are within
    /// their bounds and its duals have the right signs. However a run ends, its best point has been offered.
    /// </summary>
    void Offer(Point point, double gap);

    /// <summary>Looks for a ray in an iterate that has grown, which is unscaled and not clamped.</summary>
    void OfferGrown(Point iterate);
}
