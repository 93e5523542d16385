using System.Runtime.CompilerServices;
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
internal sealed class Attempt(IGoal goal, Plan plan, SolveContext context) : IDisposable
{
    private IFactor? factor;

    public Verdict Run(Checkpointer checkpointer)
    {
        if (Prepare(out var verdict) is not { } loop)
            return verdict;
        context.Observer.Began(Phase.Iterate);
        return loop.Run(context, checkpointer, goal.Sense);
    }

    public void Dispose() => factor?.Dispose();

    /// <summary>
    /// Returns null if presolve alone gives the verdict. It has a frame of its own so that all that the loop does not
    /// need, such as the pattern and three copies of A, is garbage before the factor takes its memory.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private MainLoop? Prepare(out Verdict verdict)
    {
        var options = context.Options with { System = plan.System ?? context.Options.System };
        var problem = new PreparedProblem(goal.Program, plan, context with { Options = options });
        verdict = Verdict.Diverged;
        if (problem is { Form: { } form, System: { } chosen })
            return Assemble(problem, form, chosen);
        if (!problem.LooksUnsolvable)
        {
            goal.Offer(problem.Settled(), 0);
            verdict = goal.IsMet ? Verdict.Met : Verdict.Stalled;
        }
        return null;
    }

    private MainLoop Assemble(PreparedProblem problem, StandardForm form, Candidate chosen)
    {
        context.Observer.Began(Phase.Distribute);
        factor = OpenFactor(chosen, problem.Analysis);
        var (options, symbolic) = (context.Options, problem.Analysis.Symbolic!);
        var space = new Workspace(form, chosen.Matrix, context.Team);
        var (system, residuals) = (new ReducedSystem(space, chosen, factor), new Residuals(space));
        IStepSolver solver = options.LinearSolver == LinearSolver.AdaptivePcg && system.IsDefinite && !plan.Careful
            ? new AdaptivePcg(
                space, chosen.Matrix, system, factor, residuals, IterationCost.StepsPerFactorisation(form, symbolic))
            : new DirectSolver(space, system);
        var stage = new Stage(space, system, solver, residuals, goal.Tolerance);
        var method = MethodFor(stage, symbolic, options);
        bool patient = plan.Careful || goal is not (OptimumGoal or NearOptimumGoal);
        var termination = new Termination(stage, method, goal, problem.WayBackFrom(space).Restore, patient);
        var exactness = options.Tuning.Refinement ? new Exactness(residuals, goal.Tolerance) : null;
        return new MainLoop(stage, method, termination, exactness, plan.Careful);
    }

    private static IMethod MethodFor(Stage stage, SymbolicFactor factor, SolverOptions choice) => choice.Method switch
    {
        Method.Lipsol => new LipsolMethod(stage),
        Method.Barrier => new BarrierMethod(stage),
        _ => new PcxMethod(stage, choice, IterationCost.Correctors(stage.Form, factor)),
    };

    private IFactor OpenFactor(Candidate chosen, Analysis analysis)
    {
        context.Ledger.Factor ??= analysis.Factor;
        if (context.Options.CustomLinearSolver is { } custom)
            return new UserFactor(custom, chosen.Factored, analysis.Graph!, context);
        var distributed = Distribute(analysis);
        return chosen.Rewrite?.Around(distributed) ?? distributed;
    }

    private DistributedFactor Distribute(Analysis analysis)
    {
        using var timing = context.Ledger.Time(Account.Analyse);
        var (options, ledger) = (context.Options, context.Ledger);
        var cholesky = new DistributedCholesky(
            analysis.Symbolic!, context.Group, context.Team, options.Threads, options.MemoryLimit, analysis.Root.Bytes);
        ledger.Loads ??= cholesky.Loads;
        return new DistributedFactor(cholesky, ledger, context.Token);
    }
}
