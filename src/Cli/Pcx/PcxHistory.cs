using ParallelLp.Core.Verification;
using ParallelLp.Reporting.Results;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Cli.Pcx;

/// <summary>Writes NAME.log with the headings and labels of PCx, which people's scripts search for.</summary>
internal sealed class PcxHistory(TextWriter text, FinishedSolve solve, SolveHistory history)
{
    private readonly SolveResult result = solve.Result;

    /// <summary>The two lines at the head of the log, which PCx also prints.</summary>
    public static string[] Verdict(FinishedSolve solve)
    {
        var (name, code) = Termination(solve.Result.Status);
        return
        [
            $"Problem {PcxSolution.QuotedName(solve.Model)} terminated with {name} status",
            $"Iterations={solve.Result.Iterations}, Termination Code={code}",
        ];
    }

    /// <param name="specs">The settings of the run.</param>
    /// <param name="solutionFile">The file that the solution went to, if one was written.</param>
    public void Write(Specs specs, string? solutionFile)
    {
        Lines("", $"******** {Product.Title}, in the manner of PCx ************", "");
        Lines(Verdict(solve));
        Lines("", $"MPS formulation has {solve.Model.RowCount} rows, {solve.Model.ColumnCount} columns");
        WriteParameters(specs, solutionFile);
        WriteFactorization();
        WriteIterations();
        WriteOutcome();
        WriteTimes();
    }

    /// <summary>
    /// PCx has no status for an unbounded problem: its dual is infeasible, and PCx calls both INFEASIBLE.
    /// </summary>
    private static (string Name, int Code) Termination(SolveStatus status) => status switch
    {
        SolveStatus.Optimal => ("OPTIMAL", 0),
        SolveStatus.IterationLimit or SolveStatus.TimeLimit or SolveStatus.Interrupted => ("SUBOPTIMAL", 1),
        SolveStatus.Infeasible or SolveStatus.Unbounded => ("INFEASIBLE", 2),
        _ => ("UNKNOWN", 3),
    };

    private void WriteParameters(Specs specs, string? solutionFile)
    {
        Heading("PARAMETER SUMMARY");
        string corrections = specs.MaxCorrections > 0 ? $"{specs.MaxCorrections}" : "0 (automatic)";
        Lines(
            $"Maximum number of iterations: {specs.IterationLimit}",
            $"Tolerances: Opt={specs.OptimalityTolerance:0.00e+00}  PriFeas={specs.PrimalTolerance:0.00e+00}"
            + $" DualFeas={specs.DualTolerance:0.00e+00}",
            specs.HigherOrderCorrections
                ? $"Gondzio strategy selected:  Maximum Gondzio corrections = {corrections}"
                : "Mehrotra predictor-corrector strategy selected",
            specs.Refinement ? "Iterative refinement where the residual needs it" : "NO iterative refinement");
        if (history.Presolve is { } presolve)
        {
            Lines(
                "Presolving was performed:",
                $"   Before Presolving:  {presolve.RowsBefore} rows, {presolve.ColumnsBefore} columns",
                $"   After  Presolving:  {presolve.RowsAfter} rows, {presolve.ColumnsAfter} columns");
        }
        else
        {
            Lines("Presolving was NOT performed");
        }
        Lines(
            $"{(solve.Model.Sense == ObjectiveSense.Maximize ? "MAXIMIZE" : "MINIMIZE")} the objective",
            solutionFile is null ? "Solution NOT written" : $"Solution written to output file {solutionFile}");
    }

    private void WriteFactorization()
    {
        var factor = result.Statistics.Factor;
        double order = Math.Max(1, factor.Order);
        double density = Math.Max(0, 2 * factor.Nonzeros - order) / (order * order);
        Heading("FACTORIZATION SUMMARY");
        Lines(
            $"code used: ParallelLp multifrontal Cholesky, {solve.Layout}",
            $"Nonzeros in L={factor.Nonzeros};  Density of L={density:0.000000}");
    }

    private void WriteIterations()
    {
        Heading("ITERATION SUMMARY");
        Lines(" Iter    Primal       Dual      (PriInf  DualInf)  log(mu)   Merit");
        foreach (var record in history.Iterations)
        {
            var (primal, dual, gap) = record.Errors;
            Lines(
                $"{record.Iteration,3}  {record.PrimalObjective,11:0.0000e+00}  {record.DualObjective,11:0.0000e+00}"
                + $"  ({primal:0.0e+00} {dual:0.0e+00})  {Math.Log10(Math.Max(record.Mu, double.Epsilon)),7:0.00}"
                + $"    {primal + dual + gap:0.0e+00}");
        }
    }

    private void WriteOutcome()
    {
        var (name, code) = Termination(result.Status);
        Lines("", $" {result.Iterations} iterations", "", $"Terminated with status {name} (code {code})");
        if (result.Status is not SolveStatus.Optimal)
            Lines($"ParallelLp status: {result.Status.Word()}. {result.Explanation}".TrimEnd());

        var last = history.Iterations.LastOrDefault();
        var errors = result.Errors ?? last.Errors;
        double primal = result.Objective ?? last.PrimalObjective;
        double dual = DualObjective() ?? last.DualObjective;
        Lines(
            "",
            $"Primal Objective = {primal:0.00000000e+00}",
            $"Dual   Objective = {dual:0.00000000e+00}",
            "",
            $"Complementarity          = {Math.Abs(primal - dual),9:0.00e+00}",
            $"Relative Complementarity = {errors.Gap,9:0.00e+00}",
            "",
            "Relative Infeasibilities:",
            $"Primal = {errors.Primal:0.000e+00},    Dual   = {errors.Dual:0.000e+00}.");
    }

    private double? DualObjective() => solve.Record.HasPoint
        ? Optimality.DualObjective(solve.Model, result.Duals.Span, result.ReducedCosts.Span)
        : null;

    private void WriteTimes()
    {
        var seconds = result.Statistics.Seconds;
        Heading("TIME SUMMARY");
        Lines(
            $"Time to read input file: {solve.ReadSeconds:0.00} sec",
            $"Time to presolve       : {seconds.Presolve:0.00} sec",
            "",
            $"Time to solve          : {seconds.Total - seconds.Presolve:0.00} sec");
    }

    private void Heading(string title) => Lines("", title, new string('=', title.Length), "");

    private void Lines(params ReadOnlySpan<string> lines)
    {
        foreach (string line in lines)
            text.WriteLine(Printable.Text(line));
    }
}
