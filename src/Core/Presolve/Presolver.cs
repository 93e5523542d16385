using ParallelLp.Core.Memory;
using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Rules;
using ParallelLp.Core.Presolve.Symmetry;
using ParallelLp.Core.Threading;

namespace ParallelLp.Core.Presolve;

/// <summary>
/// Applies the rules. Row and column rules run from work lists until these are empty. A sweep is repeated only after
/// the program has shrunk by a fair share, and only a few times, so the time is nearly linear in the nonzeros.
/// </summary>
internal sealed class Presolver
{
    private const int MostRounds = 12;

    /// <summary>
    /// The share of the rows or columns that must go before a sweep that found something is repeated.
    /// </summary>
    private const double ShareAfterSuccess = 0.005;

    /// <summary>The same for a sweep that found nothing.</summary>
    private const double ShareAfterFailure = 0.1;

    private readonly WorkingProgram program;
    private readonly Rule[] rules;
    private readonly RowRule[] rowRules;
    private readonly ColumnRule[] columnRules;
    private readonly SweepRule[] sweeps;
    private readonly (double Rows, double Columns)[] dueBelow;
    private (int Rows, int Columns) left;

    private Presolver(WorkingProgram program, Rule[] rules)
    {
        this.program = program;
        this.rules = rules;
        rowRules = [.. rules.OfType<RowRule>()];
        columnRules = [.. rules.OfType<ColumnRule>()];
        sweeps = [.. rules.OfType<SweepRule>()];
        dueBelow = Array.ConvertAll(sweeps, _ => (double.PositiveInfinity, double.PositiveInfinity));
        left = (program.Matrix.RowsLeft, program.Matrix.ColumnsLeft);
    }

    private bool IsUndecided => program.Verdict == PresolveVerdict.Reduced;

    public static Presolved Run(LinearProgram program, CancellationToken token) =>
        Run(program, null, AllRules(), token);

    /// <summary>
    /// With <paramref name="foldSymmetry"/>, the rules start from the program's <see cref="Folding"/>, if it has one.
    /// Most have none, so a second thread presolves the program as it is meanwhile, and is stopped if one is found.
    /// </summary>
    public static Presolved Run(
        LinearProgram program, bool foldSymmetry, CancellationToken token, ThreadTeam? team = null)
    {
        const int FewestNonzerosToShare = 50_000;
        if (!foldSymmetry)
            return Run(program, token);
        Folding? folding = null;
        Presolved? unfolded = null;
        using var needless = CancellationTokenSource.CreateLinkedTokenSource(token);
        team = program.Matrix.Nonzeros < FewestNonzerosToShare ? null : team;
        (team ?? ThreadTeam.Serial).For(2, (task, _) =>
        {
            if (task == 0 && (folding = Folding.Find(program, token)) is not null)
                needless.Cancel();
            else if (task == 1)
                unfolded = RunUnlessCancelled(program, needless.Token);
        });
        token.ThrowIfCancellationRequested();
        Heap.Sweep();
        return folding is null ? unfolded! : Run(program, folding, AllRules(), token);
    }

    /// <summary>Uses only the rules that allow <see cref="Presolved.Reduce"/>.</summary>
    public static Presolved RunReducible(LinearProgram program, CancellationToken token) =>
        Run(program, null, Array.FindAll(AllRules(), rule => rule.MapsForward), token);

    public static Presolved Run(LinearProgram program, Folding? folding, Rule[] rules, CancellationToken token)
    {
        var presolver = new Presolver(new WorkingProgram(folding?.Fold(program) ?? program, token), rules);
        presolver.Reduce();
        bool mapsForward = folding is null && rules.All(rule => rule.MapsForward);
        return new Presolved(program, folding, presolver.program, Rule.Counts(rules), mapsForward);
    }

    /// <summary>
    /// Reduces one part of a larger program in place, and returns what each of <see cref="AllRules"/> removed. A fixed
    /// column may have left the other parts already, so it goes before any rule can make it basic. Only its owner
    /// counts it.
    /// </summary>
    public static (int Rows, int Columns)[] RunOnPart(WorkingProgram part)
    {
        var presolver = new Presolver(part, AllRules());
        bool isOwner = part.Shared.OwnsBounds;
        for (int column = 0; column < part.Columns; column++)
        {
            if (part.Bounds(column).IsPoint && part.OwnsColumn(column) == isOwner)
                FixedColumn.Fix(part, column, part.Bounds(column).Lower);
        }
        presolver.Credit(isOwner ? presolver.rules.OfType<FixedColumn>().Single() : new FixedColumn());
        presolver.Reduce();
        return Array.ConvertAll(presolver.rules, rule => (rule.RowsRemoved, rule.ColumnsRemoved));
    }

    /// <summary>
    /// A fresh set for one run, in the order in which they are tried. Slacks go late, since an equality that loses its
    /// slack can no longer be a pivot.
    /// </summary>
    public static Rule[] AllRules() =>
    [
        new EmptyRow(), new RedundantRow(), new ForcingRow(), new SingletonRow(), new DoubletonEquation(),
        new FixedColumn(), new EmptyColumn(), new UnlockedColumn(), new FreeColumnSingleton(),
        new ParallelRows(), new ImpliedFreeColumn(), new ImpliedRow(), new DominatedColumn(), new ParallelColumns(),
        new SlackColumn(), new DependentEqualities(),
    ];

    private static Presolved? RunUnlessCancelled(LinearProgram program, CancellationToken token)
    {
        try
        {
            return token.IsCancellationRequested ? null : Run(program, token);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private void Reduce()
    {
        CrossedBounds.Check(program);
        EmptyWorkLists();
        for (int round = 0; round < MostRounds; round++)
            SweepWhereDue(last: false);
        SweepWhereDue(last: true);
    }

    private void SweepWhereDue(bool last)
    {
        for (int k = 0; k < sweeps.Length && IsUndecided; k++)
        {
            if (sweeps[k].RunsLast != last || (left.Rows >= dueBelow[k].Rows && left.Columns >= dueBelow[k].Columns))
                continue;
            program.Token.ThrowIfCancellationRequested();
            sweeps[k].Sweep(program);
            double share = Credit(sweeps[k]) ? ShareAfterSuccess : ShareAfterFailure;
            dueBelow[k] = ((1 - share) * left.Rows, (1 - share) * left.Columns);
            EmptyWorkLists();
        }
    }

    private void EmptyWorkLists()
    {
        while (IsUndecided && program.RowsToVisit.Count + program.ColumnsToVisit.Count > 0)
        {
            while (IsUndecided && program.RowsToVisit.Count > 0)
                VisitRow(program.RowsToVisit.Take());
            while (IsUndecided && program.ColumnsToVisit.Count > 0)
                VisitColumn(program.ColumnsToVisit.Take());
        }
    }

    private void VisitRow(int row)
    {
        program.Token.ThrowIfCancellationRequested();
        if (!program.OwnsRow(row))
            return;
        foreach (var rule in rowRules)
        {
            if (rule.TryRemove(program, row))
            {
                Credit(rule);
                return;
            }
        }
    }

    private void VisitColumn(int column)
    {
        program.Token.ThrowIfCancellationRequested();
        if (program.Shared.HasColumn(column) && program.Shared.OwnsBounds)
            UnlockedColumn.TryPin(program, column);
        if (!program.OwnsColumn(column))
            return;
        foreach (var rule in columnRules)
        {
            if (rule.TryRemove(program, column))
            {
                Credit(rule);
                return;
            }
        }
    }

    /// <summary>Books what has gone since the last call to a rule, and returns whether that is anything.</summary>
    private bool Credit(Rule rule)
    {
        var before = left;
        left = (program.Matrix.RowsLeft, program.Matrix.ColumnsLeft);
        rule.RowsRemoved += before.Rows - left.Rows;
        rule.ColumnsRemoved += before.Columns - left.Columns;
        return left != before;
    }
}
