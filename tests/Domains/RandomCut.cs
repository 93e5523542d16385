using ParallelLp.Core.Models;
using ParallelLp.Domains.Split;
using ParallelLp.Ranks.Groups;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests;

/// <summary>Cuts that are valid and as awkward as chance makes them, with many links of both kinds.</summary>
internal static class RandomCut
{
    public static LinearProgram Planted(int seed) =>
        PlantedLp.Optimal(seed, 4 + seed % 19, 4 + seed * 7 % 25).Program;

    public static SerialCut Of(LinearProgram program, int seed)
    {
        var random = new Random(seed);
        int domains = 1 + seed % 4;
        int[] ofRow =
            [.. Enumerable.Range(0, program.Rows).Select(_ => random.Next(5) == 0 ? -1 : random.Next(domains))];
        int DomainOf(int column) =>
            program.Matrix.Indices(column).ToArray().Select(row => ofRow[row]).Where(domain => domain >= 0).Distinct()
                .ToArray() switch
            {
                _ when random.Next(8) == 0 => -1,
                [] => random.Next(domains),
                [var only] => only,
                _ => -1,
            };
        return new SerialCut(ofRow, [.. Enumerable.Range(0, program.Columns).Select(DomainOf)], domains);
    }

    public static SplitProgram Spread(RankScope rank, LinearProgram program, SerialCut cut) =>
        SerialCut.Spread(rank.Ranks, rank.IsRoot ? program : null, rank.IsRoot ? cut : null);
}
