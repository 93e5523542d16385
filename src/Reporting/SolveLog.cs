using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Results;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting;

/// <summary>The log of a solve: its sizes, its factor, a line for each iteration, and where the time went.</summary>
/// <param name="print">Shows one line.</param>
internal sealed class SolveLog(Action<string> print) : ISolveObserver
{
    private const int LabelWidth = 10;
    private const int Width = 100;

    private const int MostMembers = 20, MostChanges = 5;

    /// <summary>
    /// Each line on the pivots comes this many times later in the solve than the last, so a long one has few.
    /// </summary>
    private const double PivotLineSpacing = 1.2;

    private Phase? lastPhase;
    private bool inTable;
    private bool hasPresolved;
    private TimeSpan nextPivotLine;

    public void Open(string layout, ModelHeader model)
    {
        string sense = model.Sense == ObjectiveSense.Maximize ? "maximise" : "minimise";
        string size = Units.Size(model.Rows, model.Columns, model.Nonzeros);
        print($"{Product.Title}, {layout}");
        Say("Model", $"{(model.Name.Length > 0 ? $"{model.Name}: " : "")}{sense} over {size}");
        if (model.Stages is [.., var last] stages)
        {
            string[] nodes = [.. stages.Select(stage => $"{stage.Name} {Units.Count(stage.Nodes)}")];
            string tree = $"{Units.Count(stages.Length, "stage")}, {Units.Count(last.Nodes, "scenario")}";
            nodes[0] = $"{tree}; nodes in {nodes[0]}";
            SayList("Tree", nodes);
        }
    }

    public void Began(Phase phase)
    {
        if (phase == Phase.Crossover)
            Say("Crossover", "from the interior point to a vertex");
        else if (phase == Phase.Simplex && lastPhase != Phase.Crossover)
            Say("Simplex", "pivoting from a basis");
        else if (phase == Phase.Exact)
            Say("Exact", "going on in rational arithmetic");
        lastPhase = phase;
    }

    /// <summary>A folded model is presolved once more for crossover. That is no news, and is left out.</summary>
    public void Presolved(PresolveSummary summary)
    {
        if (hasPresolved)
            return;
        hasPresolved = true;
        Say("Presolve", $"leaves {Units.Size(summary.RowsAfter, summary.ColumnsAfter, summary.NonzerosAfter)}");
        if (summary.Rules.Count == 0)
            return;
        var removals = summary.Rules.Select(rule => $"{rule.Rule} {rule.Rows:N0}/{rule.Columns:N0}").ToArray();
        removals[0] = $"rows/columns removed: {removals[0]}";
        SayList("", removals);
    }

    public void Analysed(Analysis analysis)
    {
        if (analysis.Symbolic is null)
            return;
        var factor = analysis.Factor;
        int border = analysis.Systems.FirstOrDefault(candidate => candidate.Chosen)?.Border ?? 0;
        Say("System", $"{factor.System}, of order {factor.Order:N0}{(border > 0 ? $", border of {border:N0}" : "")}");
        string fill = Units.Count(factor.Nonzeros, "nonzero");
        Say("Factor", $"{factor.Ordering} ordering, {fill}, {Units.Flops(factor.Flops)}");
    }

    public void Iterated(in IterationRecord iteration)
    {
        if (!inTable)
        {
            print("");
            print("Iter  Primal objective   Dual objective   Primal     Dual      Gap       Mu    Time");
        }
        inTable = true;
        var errors = iteration.Errors;
        print(
            $"{iteration.Iteration,4} {iteration.PrimalObjective,17:0.00000000e+00}"
            + $" {iteration.DualObjective,16:0.00000000e+00} {Units.Error(errors.Primal),8}"
            + $" {Units.Error(errors.Dual),8} {Units.Error(errors.Gap),8} {Units.Error(iteration.Mu),8}"
            + $" {iteration.Elapsed.TotalSeconds,6:0.00}s");
    }

    public void Pivoted(long pivots, TimeSpan elapsed)
    {
        if (elapsed < nextPivotLine)
            return;
        nextPivotLine = elapsed * PivotLineSpacing;
        Say("Simplex", $"{Units.Count(pivots, "pivot")} so far, at {Units.Seconds(elapsed.TotalSeconds)}");
    }

    public void Noted(string sentence) => Say("Note", sentence);

    public void Summarise(SolveRecord solve)
    {
        if (solve.HasDecisions)
            SayDecisions(solve);
        if (solve.Errors is { } errors)
        {
            Say("Errors", $"primal {Units.Error(errors.Primal)}, dual {Units.Error(errors.Dual)}, "
                + $"gap {Units.Error(errors.Gap)} on the model as written");
        }
        if (solve.HasPoint)
            Say("Basis", $"{(solve.Basis is null ? "none" : "optimal")}; {solve.LargestViolations}");
        if (solve.IsExact)
            Say("Proof", "exact: checked in whole numbers, with no tolerance");
        Say("Work", $"{Units.Count(solve.Iterations, "iteration")}, "
            + $"{Units.Count(solve.Statistics.Factorizations, "factorisation")}, "
            + $"{Units.Count(solve.Pivots, "pivot")}, {Units.Seconds(solve.TotalSeconds)}");
        SayTime(solve.Phases());
        if (solve.Statistics.Ranks is { Count: > 0 } ranks)
        {
            string peak = Units.Bytes(ranks.Max(rank => rank.PeakBytes));
            string sent = Units.Bytes(ranks.Sum(rank => rank.SentBytes));
            Say("Memory", ranks.Count > 1 ? $"peak {peak} on the fullest rank; {sent} sent in all" : $"peak {peak}");
        }
        if (solve.Conflict is { } conflict && !solve.HasCrossedBounds)
            SayConflict(new ConflictText(solve.Model, conflict));
        else if (solve.Explanation.Length > 0)
            Say("Reason", solve.Explanation);
        if (solve.Relaxation.Length > 0)
            Say("Integers", solve.Relaxation);
        print("");
    }

    /// <summary>The two lines that end every solve, which are all that <c>--quiet</c> leaves.</summary>
    public void Close(SolveRecord solve)
    {
        print($"Status: {StatusNames.Of(solve.Status)}");
        print($"Objective: {Units.Objective(solve.Objective)}");
    }

    public void SayTime((string Name, double Seconds)[] phases) =>
        SayList("Time", [.. phases.Select(phase => $"{phase.Name} {Units.Seconds(phase.Seconds)}")]);

    public void Say(string label, string text)
    {
        if (inTable)
            print("");
        inTable = false;
        print($"{label,-LabelWidth}{text}");
    }

    private void SayDecisions(SolveRecord solve)
    {
        var first = solve.Header.Stages[0];
        var (names, values) = ResultSurvey.FirstColumns(solve, first.Columns);
        int[] nonzero = [.. Enumerable.Range(0, first.Columns).Where(j => !solve.IsAt(values[j], 0))];
        List<string> items = [.. nonzero.Take(MostMembers).Select(j => $"{names[j]} = {values[j]:G8}")];
        if (nonzero.Length > MostMembers)
            items.Add($"{Units.Count(nonzero.Length - MostMembers)} more");
        if (nonzero.Length < first.Columns)
            items.Add($"{Units.Count(first.Columns - nonzero.Length)} at zero");
        items[0] = $"in {first.Name}{(solve.Status == ReportedStatus.Optimal ? "" : ", not proved best")}: {items[0]}";
        SayList("Decide", [.. items]);
    }

    private void SayConflict(ConflictText conflict)
    {
        Say("Conflict", conflict.Summary);
        bool isLong = conflict.IsLongerThan(MostMembers);
        if (isLong)
        {
            SayLines("Families", conflict.Families());
            Say("Heaviest", "by their sides and bounds, times their multipliers in the certificate:");
        }
        SayLines("", conflict.Rows(MostMembers));
        if (conflict.Bounds(MostMembers).ToArray() is { Length: > 0 } bounds)
            SayList("", bounds);
        if (isLong)
            Say("", ConflictText.WholeOf);
        if (conflict.RepairSummary.Length > 0)
            Say("Repair", conflict.RepairSummary);
        SayLines("", conflict.Changes(MostChanges));
    }

    private void SayLines(string label, IEnumerable<string> lines)
    {
        foreach (var (index, line) in lines.Index())
            Say(index == 0 ? label : "", line);
    }

    private void SayList(string label, string[] items)
    {
        string line = items[0];
        foreach (string item in items.AsSpan(1))
        {
            if (LabelWidth + line.Length + item.Length + 2 < Width)
            {
                line += $", {item}";
                continue;
            }
            Say(label, $"{line},");
            (label, line) = ("", item);
        }
        Say(label, line);
    }
}
