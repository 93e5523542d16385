namespace ParallelLp.Tests.EndToEnd;

/// <summary>The checkout that the tests were built in.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string FindRoot()
    {
        for (string? folder = AppContext.BaseDirectory; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (File.Exists(Path.Combine(folder, "ParallelLp.sln")))
                return folder;
        }
        throw new InvalidOperationException("the tests must run inside the checkout");
    }
}
