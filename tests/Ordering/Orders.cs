namespace ParallelLp.Tests.Ordering;

internal static class Orders
{
    public static void AssertPermutation(int length, int[] order) =>
        Assert.Equal(Enumerable.Range(0, length), order.Order());
}
