using ParallelLp.Core.Models;
using ParallelLp.Domains.Slices;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.InteriorPoint;
using ParallelLp.Reporting.Records;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Driver.Session;

/// <summary>
/// How much counted work the simplex method may take from a start: about as much as a solve by iterations is expected
/// to take. So a useless start at most doubles the work. Only the analysis can predict that solve, and most starts
/// finish in less time than the analysis takes. So it is made only once the pivots have taken what any solve of this
/// size does.
/// </summary>
internal sealed class StartBudget(LinearProgram program, SolveContext context)
{
    /// <summary>A run from scratch, and one from the point that comes with any start but a bare basis.</summary>
    private const int UsualIterations = 30, WarmIterations = 15;

    private readonly Budgets budgets = new(ProgramSize.Of(program), context.Options);
    private double? byAnalysis;

    /// <summary>Throws if so much work is beyond the budget.</summary>
    public void Check(double work)
    {
        if (work > budgets.FromStart && work > (byAnalysis ??= WithIterations()))
            throw new OverBudgetException();
    }

    /// <summary>
    /// It reports nothing, since there may be no run. If there is one, the context remembers the ordering.
    /// </summary>
    private double WithIterations()
    {
        var unseen = context with { Observer = new Silence(), Statistics = new StatisticsRecorder() };
        var problem = WorkingProblem.Of(program, unseen, context.Options.Symmetry);
        if (problem.IsEmpty)
            return budgets.FromStart;
        try
        {
            var (form, _, analysis) = AnalysedProblem.Of(problem.ForInteriorPoint, unseen, false);
            int iterations = context.Options.StartBasis is null ? WarmIterations : UsualIterations;
            var forecast = IterationCost.Work(form, analysis.Symbolic!).Times(iterations);
            return (budgets with { Iterations = forecast }).FromStart;
        }
        catch (SolverException fault) when (fault.Kind == FaultKind.Memory)
        {
            return double.PositiveInfinity;
        }
    }

    private sealed class Silence : ISolveObserver;
}
