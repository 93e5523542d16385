using ParallelLp.Driver.Adaptive;
using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Factors;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Iterates;
using ParallelLp.Driver.Methods;
using ParallelLp.Driver.Newton;
using ParallelLp.Driver.Records;
using ParallelLp.Driver.Systems;
using ParallelLp.ParallelCholesky;

namespace ParallelLp.Driver.Session;

/// <summary>One run of the method toward one goal, from presolve to the last point offered.</summary>
internal static class Attempt
{
    public static Verdict Run(IGoal goal, Plan plan, SolveContext context, Checkpointer checkpointer)
    {
        var problem = new PreparedProblem(goal.Program, plan, context);
        if (problem.LooksUnsolvable)
            return Verdict.Diverged;
        if (problem is not { Form: { } form, System: { } chosen })
        {
            goal.Offer(problem.Restore([], []), 0);
            return goal.IsMet ? Verdict.Met : Verdict.Stalled;
        }

        context.Observer.Began(Phase.Distribute);
        using var factor = OpenFactor(chosen, problem.Analysis, context);
        var (options, symbolic) = (context.Options, problem.Analysis.Symbolic!);
        var space = new Workspace(form, context.Team);
        var (system, residuals) = (new ReducedSystem(space, chosen.Partition, factor), new Residuals(space));
        IStepSolver solver = options.LinearSolver == LinearSolver.AdaptivePcg && system.IsDefinite && !plan.Careful
            ? new AdaptivePcg(space, system, factor, residuals, IterationCost.StepsPerFactorisation(form, symbolic))
            : new DirectSolver(space, system);
        var stage = new Stage(space, system, solver, residuals, goal.Tolerance);
        var method = MethodFor(stage, symbolic, options);
        bool patient = plan.Careful || goal is not (OptimumGoal or NearOptimumGoal);
        var termination = new Termination(stage, method, goal, problem.Restore, patient);
        var safeguard = new Safeguard(stage, method, plan.Careful, options.Tuning.Refinement);

        context.Observer.Began(Phase.Iterate);
        return new MainLoop(stage, method, termination, safeguard).Run(context, checkpointer, goal.Sense);
    }

    private static IMethod MethodFor(Stage stage, SymbolicFactor factor, SolverOptions choice) => choice.Method switch
    {
        Method.Lipsol => new LipsolMethod(stage),
        Method.Barrier => new BarrierMethod(stage),
        _ => new PcxMethod(stage, choice, IterationCost.Correctors(stage.Form, factor)),
    };

    private static IFactor OpenFactor(Candidate chosen, Analysis analysis, SolveContext context)
    {
        context.Ledger.Factor ??= analysis.Factor;
        if (context.Options.CustomLinearSolver is { } custom)
            return new UserFactor(custom, chosen.Factored, analysis.Graph!, context);
        var factor = Distribute(analysis, context);
        return chosen.Rewrite?.Around(factor) ?? factor;
    }

    private static DistributedFactor Distribute(Analysis analysis, SolveContext context)
    {
        using var timing = context.Ledger.Time(Account.Analyse);
        var (options, ledger) = (context.Options, context.Ledger);
        var cholesky = new DistributedCholesky(
            analysis.Symbolic!, context.Group, context.Team, options.Threads, options.MemoryLimit, analysis.Root.Bytes);
        ledger.Loads ??= cholesky.Loads;
        return new DistributedFactor(cholesky, ledger, context.Token);
    }
}
