using ParallelLp.Core.Files;
using ParallelLp.Driver.Session;
using ParallelLp.Reporting;
using ParallelLp.Reporting.Results;

namespace ParallelLp;

public sealed partial class SolveResult
{
    /// <summary>Why the last checkpoint was not written, if it was not.</summary>
    internal SolverException? CheckpointFailure { get; init; }

    /// <summary>What a solve of the library adds to its result for the files. The command keeps its own.</summary>
    internal (FinishedSolve Solve, SolveHistory History) Account { get; set; }

    /// <summary>Writes the result as <c>plp --json</c> does, whole or not at all.</summary>
    /// <exception cref="SolverException">The file cannot be written.</exception>
    public void WriteJson(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        AtomicFile.Write(path, WriteJson);
    }

    /// <summary>Writes the result as JSON in UTF-8, and leaves the stream open.</summary>
    public void WriteJson(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        InvariantCulture.Run(() => ResultJson.Write(stream, Account.Solve.Record));
    }

    /// <summary>
    /// Writes the HTML report of <c>plp --report</c>, whole or not at all. A result does not hold on to the pattern of
    /// the factor, so for its pictures the model is presolved and ordered again.
    /// </summary>
    /// <exception cref="SolverException">The file cannot be written.</exception>
    public void WriteReport(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        AtomicFile.Write(path, WriteReport);
    }

    /// <summary>Writes the HTML report in UTF-8, and leaves the stream open.</summary>
    public void WriteReport(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var (solve, history) = Account;
        if (history.Analysis is { Factor.Order: > 0 })
        {
            using var ranks = Cluster.Borrow();
            var analysis = SolveSession.Analyse(Model, solve.Options, ranks.Group, new SolveHistory(), default);
            history = history.With(analysis);
        }
        using var text = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        string title = Model.Name.Length > 0 ? Model.Name : "Unnamed model";
        InvariantCulture.Run(() => solve.WriteReport(text, title, history));
    }
}
