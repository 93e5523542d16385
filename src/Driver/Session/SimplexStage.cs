using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.Resolving;
using ParallelLp.Simplex.Factorisation;
using ParallelLp.Simplex.Refinement;

namespace ParallelLp.Driver.Session;

/// <summary>Runs the simplex method within a budget, and has its claim checked.</summary>
internal sealed class SimplexStage(LinearProgram model, SolveContext context)
{
    public const string NoVertex =
        "There is no basis: the vertices lie on huge bounds, where the rows or the objective lose their digits.";

    private const string WithoutPivots = "it runs on one rank, and an interior point needs none of that";

    private bool IsAskedFor => context.Options is { Method: Method.Simplex } or { Crossover: Crossover.On };

    private bool HasMemoryLimit => context.Options.MemoryLimit is not null;

    /// <summary>Pivots from what an earlier solve, or the user, has left.</summary>
    public StageResult From(Start start)
    {
        var budget = context.Options.Method == Method.Simplex ? null : new StartBudget(model, context);
        return Run(Budgets.Unlimited, Leads.None, finish => finish.From(model, start, budget));
    }

    /// <summary>
    /// Crosses over from the best point if that is near an optimum, and else begins with the logicals.
    /// </summary>
    public StageResult Solve(WorkingProblem problem, Leads leads, bool isNearOptimum, long budget) =>
        Run(budget, leads, finish => leads switch
        {
            _ when !isNearOptimum || leads.Direction is not null => finish.FromLogicals(problem),
            { PresolvedBest.Value: var point } when Fits(point, problem.Program) => finish.From(problem, point),
            { Best: { } best } => finish.FromOriginal(model, best.Point.Point),
            _ => finish.FromLogicals(problem),
        });

    /// <summary>A checkpoint's point may be that of a release which presolved the model differently.</summary>
    private static bool Fits(Point point, LinearProgram program) =>
        (point.Value.Length, point.Dual.Length) == (program.Columns, program.Rows);

    private StageResult Run(long budget, Leads leads, Func<SimplexFinish, SimplexResult> pivot)
    {
        var finish = new SimplexFinish(context, budget);
        try
        {
            var result = pivot(finish);
            return Judge(result) is { } proved
                ? proved with { Solver = finish.Solver, ModularVertex = finish.ModularVertex }
                : new Undecided(Obstacle.Rounding, WithVertex(leads, finish)) { Solver = finish.Solver };
        }
        catch (OverBudgetException)
        {
            return new Undecided(Obstacle.OverBudget, leads);
        }
        catch (MemoryLimitException limit)
        {
            if (IsAskedFor)
                throw new SolverException(FaultKind.Memory, $"not enough memory: {limit.Message}; {WithoutPivots}");
            context.Observer.Noted($"Pivots are left out: {limit.Message}.");
            return new Undecided(Obstacle.OutOfMemory, leads);
        }
        catch (OutOfMemoryException) when (leads.Best is not null && !(IsAskedFor && HasMemoryLimit))
        {
            return new Undecided(Obstacle.OutOfMemory, leads);
        }
        catch (PivotLimitException)
        {
            return new Stopped(SolveStatus.IterationLimit, WithVertex(leads, finish).Best?.Point);
        }
        catch (OperationCanceledException) when (context.Token.IsCancellationRequested)
        {
            return new Stopped(context.StopReason, WithVertex(leads, finish).Best?.Point);
        }
    }

    private Proved? Judge(SimplexResult result) => result switch
    {
        SimplexResult.Infeasible(var certificate) => Judge(new Evidence.FarkasCertificate(certificate)),
        SimplexResult.Unbounded(var vertex, var ray) => Judge(new Evidence.ImprovingRay(vertex.Point.Value, ray)),
        SimplexResult.Optimal optimal => Judge(optimal),
        _ => null,
    };

    private Proved? Judge(SimplexResult.Optimal optimal)
    {
        var (point, activity, reducedCost, basis) = optimal.Vertex;
        Evidence.Optimum optimum =
            optimal.IsBasic ? VertexEvidence.Of(model, point, basis) : new Evidence.InteriorPoint(point);
        if (Judge(optimum with { ReducedCost = reducedCost, Sums = optimal.Sums }) is not { } proved)
            return null;

        // The simplex method knows the activities more exactly than the rounded point gives them.
        return proved with
        {
            Point = proved.Point! with { Activity = activity },
            Remark = optimal.IsBasic ? "" : NoVertex,
        };
    }

    private Proved? Judge(Evidence evidence) => Proved.By(Checker.Judge(model, evidence, context.Options.Tolerance));

    /// <summary>Where there is no other point to report, the last vertex is one.</summary>
    private Leads WithVertex(Leads leads, SimplexFinish finish) => leads.Best is null && finish.LastPoint is { } point
        ? leads with { Best = Incumbent.AsItIs(model, point, double.PositiveInfinity, context.Options.Tolerance) }
        : leads;
}
