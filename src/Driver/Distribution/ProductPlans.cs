using ParallelLp.Core.Threading;
using ParallelLp.Driver.Vectors;

namespace ParallelLp.Driver.Distribution;

/// <summary>
/// Collects the products that a problem needs, so that threads can plan them side by side. Each request returns a
/// function, which gives the part of the k-th known rank once <see cref="Make"/> has run.
/// </summary>
internal sealed class ProductPlans
{
    private readonly List<ProductRequest> requests = [];
    private ProductPart[][] parts = [];

    public Func<int, ProductPart> Add(ProductRequest request)
    {
        int number = requests.Count;
        requests.Add(request);
        return k => parts[number][k];
    }

    /// <summary>The same for a matrix and its transpose.</summary>
    public Func<int, ProductParts> AddBothWays(ProductRequest request)
    {
        var (times, transposeTimes) = (Add(request), Add(request.Transposed));
        return k => new ProductParts(times(k), transposeTimes(k));
    }

    public void Make(ThreadTeam team)
    {
        parts = new ProductPart[requests.Count][];
        team.For(parts.Length, (number, _) => parts[number] = ProductPlanner.Plan(requests[number]));
    }
}
