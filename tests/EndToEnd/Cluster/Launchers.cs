namespace ParallelLp.Tests.EndToEnd.Cluster;

public enum Launch
{
    Alone,
    Mpich,
    OpenMpi,
}

internal static class Launchers
{
    public static Command Under(this Command command, Launch launch, int ranks) => launch switch
    {
        Launch.Mpich => command.UnderMpich(ranks),
        Launch.OpenMpi => command.UnderOpenMpi(ranks),
        _ => command,
    };

    /// <summary>The one error that plp printed, among whatever the launcher had to say.</summary>
    public static string OnlyError(this Outcome outcome) =>
        Assert.Single(outcome.Error.Split('\n'), line => line.Contains(": error: ", StringComparison.Ordinal));
}
