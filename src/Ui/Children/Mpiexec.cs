using System.Text;

namespace ParallelLp.Ui.Children;

/// <summary>The launcher for a solve on several ranks. It is chosen once, as scripts/run chooses it.</summary>
/// <param name="outputOf">Runs a trial, and gives what it printed, or null if it failed.</param>
internal sealed class Mpiexec(Func<string[], string?> outputOf)
{
    private const string Variable = "PLP_MPIEXEC";

    private static readonly string[] Candidates = ["mpiexec.mpich", "mpiexec", "mpiexec.openmpi"];
    private static readonly TimeSpan TimeForTrial = TimeSpan.FromMinutes(1);

    private readonly Lock gate = new();
    private string[]? launcher;

    /// <summary>Its trials are children like any other, so one that hangs cannot outlive the server.</summary>
    public static Mpiexec Watched(Watchdog watchdog, CancellationToken stopping) => new(command =>
    {
        var output = new StringBuilder();
        var trial = new Child(watchdog, command, line => output.AppendLine(line), _ => { });
        if (trial.Exit.Wait(TimeForTrial, stopping))
            return trial.Exit.Result == 0 ? output.ToString() : null;
        trial.Kill();
        return null;
    });

    /// <summary>The words that go before plp. One rank needs none.</summary>
    public string[] For(int ranks)
    {
        if (ranks == 1)
            return [];
        lock (gate)
            return [.. launcher ??= Choose() ?? throw Missing(), "-n", $"{ranks}"];
    }

    /// <summary>If none works, the first will do: the solve then says what is wrong with it.</summary>
    private string[]? Choose()
    {
        string[] named =
            (Environment.GetEnvironmentVariable(Variable) ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (named.Length > 0)
            return named;
        var installed = Candidates.Where(name => Programs.Find(name) is not null).Select(WithOptions);
        return installed.FirstOrDefault(Works) ?? installed.FirstOrDefault();
    }

    /// <summary>Open MPI's would refuse root and more ranks than cores, and would leave each rank one core.</summary>
    private string[] WithOptions(string program)
    {
        string version = outputOf([program, "--version"]) ?? "";
        if (!Array.Exists(["Open MPI", "OpenRTE"], maker => version.Contains(maker, StringComparison.Ordinal)))
            return [program];
        string[] words = [program, "--oversubscribe", "--bind-to", "none"];
        return Environment.IsPrivilegedProcess ? [.. words, "--allow-run-as-root"] : words;
    }

    /// <summary>Whether two ranks find each other. Under Ubuntu 24.04's MPICH they do not.</summary>
    private bool Works(string[] candidate) =>
        outputOf([.. candidate, "-n", "2", .. Programs.Plp, "generate", "grid", "--size", "2", "-o", "-"]) is not null;

    private static SolverException Missing() =>
        new(FaultKind.Mpi, $"more than one rank needs mpiexec: install MPICH or Open MPI, or set {Variable}");
}
