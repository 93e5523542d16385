namespace ParallelLp;

/// <summary>
/// A replacement for the built-in orderings. A solve calls it once for each system that it considers, one call at a
/// time. Anything but a permutation ends the solve with a <see cref="SolverException"/>.
/// </summary>
public interface IOrdering
{
    /// <summary>Returns the vertices of a graph in the order in which to eliminate them.</summary>
    /// <param name="starts">Where each vertex's neighbours begin, and last their total.</param>
    /// <param name="neighbours">Each edge appears at both its ends, and no vertex is its own neighbour.</param>
    int[] Order(ReadOnlySpan<int> starts, ReadOnlySpan<int> neighbours);
}
