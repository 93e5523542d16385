using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Mapping;

namespace ParallelLp.Tests.Mapping;

public class StageMapperTests
{
    private static readonly SymbolicFactor Symbolic =
        TestSystem.Cube(32).Analyse(method: OrderingMethod.NestedDissection);

    [Theory]
    [InlineData(4)]
    [InlineData(7)]
    [InlineData(16)]
    [InlineData(200)]
    public void Any_rank_of_a_row_may_hold_diagonal_blocks_without_a_cell_more(int ranks)
    {
        var (grid, _) = ProcessGrid.For([new RankGroup(0, ranks)]);

        Assert.Equal(ranks, grid.Cells.Length);
        var owners = Enumerable.Range(0, grid.Columns).Select(grid.DiagonalOwner).Distinct();
        Assert.InRange(owners.Count(), Math.Min(ranks, 8 * grid.Rows), ranks);
    }

    [Fact]
    public void The_diagonal_blocks_above_the_regions_are_not_left_to_one_rank_in_each_row()
    {
        var map = new RankMap(Symbolic, 16).Top;

        var shared = Enumerable.Range(0, map.Stages).Where(stage => map.Top.Stages[stage].Region == Regions.Shared);

        Assert.InRange(shared.Select(map.DiagonalOwner).Distinct().Count(), map.Grid.Rows + 1, 16);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(16)]
    public void Choosing_again_loses_no_work(int ranks)
    {
        var shares = new StageMapper(Symbolic, ranks, relief: 1e5).Shares;

        Assert.Equal(1, shares.Sum(share => share.Flops) / Symbolic.Top.Flops, 0.02);
    }
}
