using ParallelLp.Core.Models;

namespace ParallelLp.Driver.Session;

/// <summary>What an attempt is for: a program to solve, and a judge of the points that come out.</summary>
internal interface IGoal
{
    LinearProgram Program { get; }

    /// <summary>The error at which the method's iterates are first offered.</summary>
    double FirstOffer { get; }

    /// <summary>
    /// What the method aims at. It is smaller than <see cref="FirstOffer"/> for goals that may need it.
    /// </summary>
    double Tolerance { get; }

    /// <summary>1, or −1 where the objectives that the log shows must change sign.</summary>
    double Sense => 1;

    bool IsMet { get; }

    /// <summary>Judges a point of <see cref="Program"/>, given the relative gap that the method saw there.</summary>
    void Offer(Point point, double gap);
}
