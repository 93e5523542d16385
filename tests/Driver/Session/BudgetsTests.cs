using ParallelLp.Domains.Slices;
using ParallelLp.Driver.Session;

namespace ParallelLp.Tests.Session;

public class BudgetsTests
{
    [Theory]
    [InlineData(3_000, 100_000, 100_000, true)]
    [InlineData(30_000, 60_000, 200_000, false)]
    public void A_slight_doubt_is_followed_up_only_where_the_budget_can_settle_it(
        int rows, int columns, int nonzeros, bool isCovered) =>
        Assert.Equal(isCovered, new Budgets(new ProgramSize(rows, columns, nonzeros), new()).CoversSlightDoubt);
}
