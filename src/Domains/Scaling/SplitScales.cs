using ParallelLp.Core.Scaling;
using ParallelLp.Domains.Split;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Domains.Scaling;

/// <summary>One rank's share of the <see cref="Scales"/> of a <see cref="SplitProgram"/>.</summary>
/// <param name="Links">Those of the links, which all ranks have.</param>
/// <param name="Own">For each of the rank's domains, those of its own lines and of the links that it touches.</param>
internal sealed record SplitScales(Scales Links, Scales[] Own)
{
    public static SplitScales None(SplitProgram program) =>
        new(Scales.None(program.Links), Array.ConvertAll(program.Own, domain => Scales.None(domain.Program)));

    /// <summary>All ranks call it together.</summary>
    public static SplitScales Of(RankScope rank, SplitProgram program)
    {
        var scales = Scales.Of(new DomainParts(rank, program));
        return new(scales[0], scales[1..]);
    }
}
