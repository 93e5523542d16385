using System.Runtime.CompilerServices;
using ParallelLp.Core.Threading;
using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Methods;
using ParallelLp.Driver.Records;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Driver.InteriorPoint;

/// <summary>One run of an interior-point method on a presolved program, from scaling to the last iterate.</summary>
internal static class InteriorPointSolver
{
    /// <summary>When this returns or throws, the factor has been freed on every rank.</summary>
    /// <exception cref="OperationCanceledException">The judge has then been offered the best point seen.</exception>
    public static InteriorPointResult Solve(
        InteriorPointProblem problem, SolveContext context, ICheckpoints checkpoints, IJudge judge)
    {
        var (distributed, unscaler, fingerprint, work) = Prepare(problem, context, judge, checkpoints.InUse);
        using var run = distributed;
        run.ReturnGarbage();
        var termination = new Termination(run, judge, unscaler, patient: problem.Careful);
        context.Observer.Began(Phase.Iterate);
        var verdict = new MainLoop(run, termination, fingerprint).Run(context, checkpoints, judge.Sense);
        var last = verdict == Verdict.Converged ? null : unscaler.Unscale(run.Gather(Request.GatherPoint));
        return new InteriorPointResult(verdict, work.Times(context.Iterations + 1), last);
    }

    /// <summary>All that is known before the first factorisation, with no solve.</summary>
    public static Analysis Analyse(InteriorPointProblem problem, SolveContext context) =>
        AnalysedProblem.Of(problem, context, fingerprint: false).Analysis;

    /// <summary>What the ranks other than 0 must be able to load while they serve.</summary>
    public static IComputation LoadPart(PeerStream stream, Communicator ranks, ThreadTeam team) =>
        RankMethod.Load(stream, ranks, team);

    /// <summary>
    /// It has a frame of its own so that all that the loop does not need, such as the pattern and the copies of A, is
    /// garbage before the factor takes its memory.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (DistributedRun, Unscaler, ulong Fingerprint, CountedWork) Prepare(
        InteriorPointProblem problem, SolveContext context, IJudge judge, bool fingerprint)
    {
        var analysed = AnalysedProblem.Of(problem, context, fingerprint);
        var (form, symbolic) = (analysed.Form, analysed.Analysis.Symbolic!);
        var (unscaler, work) = (new Unscaler(form, problem.Program), IterationCost.Work(form, symbolic));
        context.Observer.Began(Phase.Distribute);
        var settings = Settings(analysed, context.Options, judge.Tolerance, problem.Careful);
        return (new DistributedRun(analysed, settings, context), unscaler, form.Fingerprint, work);
    }

    private static MethodSettings Settings(
        AnalysedProblem problem, SolverOptions options, double tolerance, bool careful)
    {
        var (form, symbolic, tuning) = (problem.Form, problem.Analysis.Symbolic!, options.Tuning);
        bool adapts = options.LinearSolver == LinearSolver.AdaptivePcg && problem.System.IsDefinite && !careful;
        bool mayIterateFirst = options is { Method: Method.Pcx, System: NewtonSystem.Auto } && !careful;
        return new MethodSettings(
            options.Method, tolerance, careful, tuning.Refinement,
            PcgBudget: adapts ? IterationCost.StepsPerFactorisation(form, symbolic) : null,
            CgBudget: mayIterateFirst ? IterationCost.CgBudget(problem.System, symbolic) : null,
            Correctors: tuning.Correctors ?? IterationCost.Correctors(form, symbolic),
            PrimalWeight: options.Tolerance / (tuning.PrimalTolerance ?? options.Tolerance),
            DualWeight: options.Tolerance / (tuning.DualTolerance ?? options.Tolerance),
            tuning.CentringExponent, tuning.StepFactor);
    }
}
