using ParallelLp.Core.Models;
using ParallelLp.Domains.Cutting;
using ParallelLp.Domains.Slices;
using ParallelLp.Domains.Split;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Tests.Cutting;

/// <summary>Cuts programs that are far smaller than a solve would cut.</summary>
internal static class Cuts
{
    public const int Domains = 16;

    public static LinearProgram Shape(string name) => name switch
    {
        "two-stage" => Shapes.TwoStage(scenarios: 200, firstStage: 5),
        "bordered" => Shapes.TwoStage(scenarios: 100, firstStage: 3, budgets: 4),
        "tree" => Shapes.Tree(branches: 4, depth: 4, handedOn: 3),
        "chain" => Shapes.Chain(periods: 800, plants: 5),
        _ => throw new ArgumentOutOfRangeException(nameof(name)),
    };

    /// <summary>Deals the slices out in turn, as a reader may.</summary>
    public static SlicedProgram Slices(RankScope rank, LinearProgram whole, int sliceWeight = 2000)
    {
        using var alone = new RankScope(Communicator.Alone(), rank.Team, []);
        var all = Slicing.Spread(alone, whole, sliceWeight);
        SliceOwners InTurn(SliceOwners owners) =>
            owners with { Rank = [.. owners.Rank.Select((_, slice) => slice % rank.Ranks.Size)] };
        T[] Own<T>(T[] slices) => [.. slices.Where((_, slice) => slice % rank.Ranks.Size == rank.Ranks.Rank)];
        return new SlicedProgram(
            all.Size, all.Constant, Own(all.Columns), Own(all.Rows), InTurn(all.ColumnOwners), InTurn(all.RowOwners));
    }

    public static SplitProgram Split(RankScope rank, SlicedProgram sliced) =>
        Splitter.Split(rank, sliced, Assert.IsType<Cut>(Cutter.Find(rank, sliced, Domains)));

    public static SplitProgram Split(RankScope rank, LinearProgram whole) => Split(rank, Slices(rank, whole));
}
