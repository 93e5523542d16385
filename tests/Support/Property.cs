using CsCheck;

namespace ParallelLp.Tests;

internal static class Property
{
    /// <summary>Checks the same cases on every run. The seed of CsCheck's own Sample fixes only the first.</summary>
    public static void Holds<T>(this Gen<T> cases, int count, Action<T> check)
    {
        var random = new PCG(1, 2026);
        for (int k = 0; k < count; k++)
            check(cases.Generate(random, null, out _));
    }
}
