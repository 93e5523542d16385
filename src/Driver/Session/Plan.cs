namespace ParallelLp.Driver.Session;

/// <summary>How one attempt goes about its problem.</summary>
/// <param name="Presolve">Whether it presolves, if the options allow that.</param>
/// <param name="Careful">
/// Whether it gives up speed for accuracy: free columns are held as a border, pivots are raised and not dropped, μ
/// keeps pace with the gap, and growing iterates are not taken as a sign of a ray.
/// </param>
/// <param name="Wide">Whether it expects a solution as large as the furthest bound, and scales for that.</param>
/// <param name="System">The system that it factors, if not that of the options.</param>
internal readonly record struct Plan(bool Presolve, bool Careful, bool Wide = false, NewtonSystem? System = null);
