namespace ParallelLp;

/// <summary>A replacement for the built-in orderings.</summary>
public interface IOrdering
{
    /// <summary>Returns the vertices of a graph in the order in which to eliminate them.</summary>
    /// <param name="start">Where each vertex's neighbours begin, and last their total.</param>
    /// <param name="neighbours">Each edge appears at both its ends, and no vertex is its own neighbour.</param>
    int[] Order(ReadOnlySpan<int> start, ReadOnlySpan<int> neighbours);
}
