using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Rules;

namespace ParallelLp.Core.Presolve;

/// <summary>
/// Applies the rules. Row and column rules run from work lists until these are empty. Sweeps run in rounds, which go
/// on only while each removes a fair share of what is left, so the time is nearly linear in the nonzeros.
/// </summary>
internal sealed class Presolver
{

    private const int MostRounds = 12;

    /// <summary>The share of the rows, or of the columns, that a round must remove to earn another.</summary>
    private const double FairShare = 0.01;

    private readonly WorkingProgram program;
    private readonly Rule[] rules;
    private readonly (int Rows, int Columns)[] removed;
    private readonly CancellationToken token;
    private (int Rows, int Columns) left;

    private Presolver(LinearProgram original, Rule[] rules, CancellationToken token)
    {
        program = new WorkingProgram(original);
        (this.rules, this.token) = (rules, token);
        removed = new (int, int)[rules.Length];
        left = (original.Rows, original.Columns);
    }

    private bool IsUndecided => program.Verdict == PresolveVerdict.Reduced;

    public static Presolved Run(LinearProgram program, CancellationToken token) => Run(program, AllRules(), token);

    public static Presolved Run(LinearProgram program, Rule[] rules, CancellationToken token)
    {
        var presolver = new Presolver(program, rules, token);
        presolver.Reduce();
        return new Presolved(program, presolver.program, presolver.Counts());
    }

    /// <summary>In the order in which they are tried.</summary>
    public static Rule[] AllRules() =>
    [
        new EmptyRow(), new RedundantRow(), new ForcingRow(), new SingletonRow(), new DoubletonEquation(),
        new FixedColumn(), new EmptyColumn(), new UnlockedColumn(), new FreeColumnSingleton(),
        new ImpliedFreeColumn(), new DominatedColumn(), new ParallelColumns(), new SlackColumn(), new ParallelRows(),
        new DependentEqualities(),
    ];

    private void Reduce()
    {
        CrossedBounds.Check(program);
        EmptyWorkLists();
        for (int round = 0; round < MostRounds; round++)
        {
            var (rows, columns) = left;
            Sweep(last: false);
            if (rows - left.Rows <= FairShare * rows && columns - left.Columns <= FairShare * columns)
                break;
        }
        Sweep(last: true);
    }

    private void Sweep(bool last)
    {
        for (int k = 0; k < rules.Length && IsUndecided; k++)
        {
            if (rules[k] is not SweepRule rule || rule.RunsOnce != last)
                continue;
            token.ThrowIfCancellationRequested();
            rule.Sweep(program);
            Credit(k);
            EmptyWorkLists();
        }
    }

    private void EmptyWorkLists()
    {
        while (IsUndecided && program.RowsToVisit.Count + program.ColumnsToVisit.Count > 0)
        {
            token.ThrowIfCancellationRequested();
            while (IsUndecided && program.ColumnsToVisit.Count > 0)
                VisitColumn(program.ColumnsToVisit.Take());
            while (IsUndecided && program.RowsToVisit.Count > 0)
                VisitRow(program.RowsToVisit.Take());
        }
    }

    private void VisitRow(int row)
    {
        for (int k = 0; k < rules.Length && program.Matrix.HasRow(row) && IsUndecided; k++)
        {
            if (rules[k] is RowRule rule && rule.TryRemove(program, row))
                Credit(k);
        }
    }

    private void VisitColumn(int column)
    {
        for (int k = 0; k < rules.Length && program.Matrix.HasColumn(column) && IsUndecided; k++)
        {
            if (rules[k] is ColumnRule rule && rule.TryRemove(program, column))
                Credit(k);
        }
    }

    private void Credit(int rule)
    {
        removed[rule].Rows += left.Rows - program.Matrix.RowsLeft;
        removed[rule].Columns += left.Columns - program.Matrix.ColumnsLeft;
        left = (program.Matrix.RowsLeft, program.Matrix.ColumnsLeft);
    }

    private List<RuleCount> Counts()
    {
        List<RuleCount> counts = [];
        for (int k = 0; k < rules.Length; k++)
        {
            if (removed[k] != default)
                counts.Add(new RuleCount(rules[k].Name, removed[k].Rows, removed[k].Columns));
        }
        return counts;
    }
}
