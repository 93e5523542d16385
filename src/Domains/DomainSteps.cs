using ParallelLp.Domains.Reading;
using ParallelLp.Domains.Solving;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Domains;

/// <summary>Every step of this project that rank 0 may ask the other ranks to take.</summary>
internal static class DomainSteps
{
    public static Collective[] All =>
    [
        .. CutSteps.All,
        .. SpreadModel.Steps,
    ];
}
