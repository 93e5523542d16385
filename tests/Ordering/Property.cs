using CsCheck;

namespace ParallelLp.Tests.Ordering;

internal static class Property
{
    /// <summary>Checks the same cases on every run.</summary>
    public static void Holds<T>(this Gen<T> cases, int count, Action<T> check)
    {
        var random = new PCG(1, 2026);
        for (int k = 0; k < count; k++)
            check(cases.Generate(random, null, out _));
    }

    public static void AssertPermutation(int length, int[] order) =>
        Assert.Equal(Enumerable.Range(0, length), order.Order());
}
