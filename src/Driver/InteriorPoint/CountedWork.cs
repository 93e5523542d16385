namespace ParallelLp.Driver.InteriorPoint;

/// <summary>Work counted from the problem's structure, so that ranks, threads and clocks leave it alone.</summary>
/// <param name="FactorFlops">The flops of forming and factoring, most of which run in dense kernels.</param>
/// <param name="StreamedEntries">The entries of L, of A and of vectors that solves, products and passes read.</param>
internal readonly record struct CountedWork(double FactorFlops, double StreamedEntries)
{
    public CountedWork Times(double factor) => new(factor * FactorFlops, factor * StreamedEntries);
}
