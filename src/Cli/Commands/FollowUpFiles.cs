using ParallelLp.Cli.Hosting;
using ParallelLp.Cli.Parsing;
using ParallelLp.Cli.Results;
using ParallelLp.Core.Formats;
using ParallelLp.Core.Formats.Mps;
using ParallelLp.Options;
using ParallelLp.Reporting.Results;

namespace ParallelLp.Cli.Commands;

/// <summary>
/// The files for what lies beyond the point: its basis, its proof, or the conflict that rules it out.
/// </summary>
internal static class FollowUpFiles
{
    /// <summary>A file for a basis or a conflict lifts the budget that <c>auto</c> sets for finding it.</summary>
    public static SolverOptions Require(Arguments arguments, SolverOptions options) => options with
    {
        SavesBasis = arguments.Get(OptionTable.BasisOut) is not null,
        Exact = options.Exact || arguments.Get(OptionTable.Certificate) is not null,
        Conflict = arguments.Get(OptionTable.ConflictOut) is null ? options.Conflict : ConflictSearch.On,
    };

    /// <summary>Adds the result or the basis to start from. A basis can be read only after the model.</summary>
    public static SolverOptions WithStart(
        Arguments arguments, Invocation run, Model model, SolverOptions options, CancellationToken ending) =>
        options with
        {
            Start = run.ReadStart(arguments.Get(OptionTable.Start), ending),
            StartBasis = arguments.Get(OptionTable.BasisIn) is { } path
                ? run.Perform("reading", () => Pipes.Read(path, () => BasisFile.Read(path, model, run.Warn), ending))
                : null,
        };

    /// <summary>Checks the output paths, and returns what writes the files once the solve has ended.</summary>
    public static (Action<FinishedSolve> Basis, Action<FinishedSolve> Conflict) Reserve(
        Arguments arguments, Outputs outputs, Invocation run)
    {
        var basisFile = outputs.Reserve(arguments.Get(OptionTable.BasisOut), "basis");
        string? demanded = arguments.Get(OptionTable.ConflictOut);
        var conflictFile = outputs.Reserve(demanded ?? arguments.Get(OptionTable.ConflictIfFound));
        if (conflictFile is { IsStandardOutput: false })
            _ = ModelWriter.FormatOf(conflictFile.Path);
        return (WriteAnyBasis, WriteAnyConflict);

        void WriteAnyBasis(FinishedSolve solve)
        {
            if (basisFile is not null)
                WriteBasis(basisFile, solve.Result, run);
        }

        void WriteAnyConflict(FinishedSolve solve)
        {
            if (conflictFile is not null && (demanded is not null || solve.Result.Conflict is not null))
                WriteConflict(conflictFile, solve.Result, run);
        }
    }

    public static void WriteCertificate(OutputFile? file, SolveResult result, Invocation run)
    {
        if (result.Certificate is { } certificate)
            file?.Write(certificate.Write);
        else if (file is not null)
            WarnUnwritten(file, "certificate", result, run);
    }

    private static void WriteBasis(OutputFile file, SolveResult result, Invocation run)
    {
        if (result.Basis is not { } basis)
            WarnUnwritten(file, "basis", result, run);
        else if (file.IsStandardOutput)
            file.Write(stream => BasisFile.Write(stream, result.Model, basis));
        else
            BasisFile.Write(file.Path, result.Model, basis);
    }

    private static void WriteConflict(OutputFile file, SolveResult result, Invocation run)
    {
        if (result.Conflict?.ToModel() is not { } conflict)
            WarnUnwritten(file, "conflict", result, run);
        else if (file.IsStandardOutput)
            file.Write(stream => MpsWriter.Write(conflict, stream, text => run.Warn(new(file.Path, 0, text))));
        else
            conflict.Write(file.Path, run.Warn);
    }

    private static void WarnUnwritten(OutputFile file, string content, SolveResult result, Invocation run) => run.Warn(
        new(file.Path, 0, $"not written: the solve ended as {result.Status.Word()}, with no {content}"));
}
