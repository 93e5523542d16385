namespace ParallelLp.Tests.EndToEnd.Cluster;

/// <summary>A test that makes namespaces of its own, and is skipped with the reason where it may not.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class NamespaceFactAttribute : FactAttribute
{
    private const int Skipped = 77;

    private static readonly Lazy<Outcome> Trial =
        new(() => new Command(Repository.PathOf("cluster/two-hosts"), "1", "true").Run());

    public NamespaceFactAttribute()
    {
        if (Trial.Value.ExitCode == Skipped)
            Skip = Trial.Value.Error.Trim();
    }
}
