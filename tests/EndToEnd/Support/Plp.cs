namespace ParallelLp.Tests.EndToEnd;

/// <summary>Commands that run artifacts/plp, or the executable that PLP_UNDER_TEST names.</summary>
internal static class Plp
{
    public static string Executable
    {
        get
        {
            string path = Environment.GetEnvironmentVariable("PLP_UNDER_TEST") ?? Repository.PathOf("artifacts/plp");
            return File.Exists(path) ? path : throw new FileNotFoundException($"no {path}: run scripts/build", path);
        }
    }

    public static Command Alone(params string[] arguments) => new(Executable, arguments);

    public static Command UnderMpich(int ranks, params string[] arguments) => Alone(arguments).UnderMpich(ranks);

    public static Command UnderOpenMpi(int ranks, params string[] arguments) => Alone(arguments).UnderOpenMpi(ranks);

    public static Command UnderMpich(this Command command, int ranks) =>
        command.Under("mpiexec.mpich", "-n", $"{ranks}");

    public static Command UnderOpenMpi(this Command command, int ranks) =>
        command.Under("mpiexec.openmpi", "--allow-run-as-root", "--oversubscribe", "-n", $"{ranks}");
}
