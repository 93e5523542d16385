using ParallelLp.Core.Scaling;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Methods;
using ParallelLp.Driver.Systems;
using ParallelLp.Ordering;
using ParallelLp.Ordering.Requests;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.Ranks.Tracing;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Driver.InteriorPoint;

/// <summary>A problem after all that precedes the first factorisation: scale, choose the system, order.</summary>
internal sealed record AnalysedProblem(StandardForm Form, Candidate System, Analysis Analysis)
{
    public static AnalysedProblem Of(InteriorPointProblem problem, SolveContext context, bool fingerprint)
    {
        double before = context.Statistics.Seconds.Analyse;
        var analysed = ScaleAndOrder(problem, context, fingerprint);
        var analysis = analysed.Analysis with { AnalyseSeconds = context.Statistics.Seconds.Analyse - before };
        context.Observer.Analysed(analysis);
        return analysed with { Analysis = analysis };
    }

    public MethodSettings Settings(SolverOptions options)
    {
        var (form, symbolic, tuning) = (Form, Analysis.Symbolic!, options.Tuning);
        bool adapts = options.LinearSolver == LinearSolver.AdaptivePcg && System.IsDefinite;
        bool mayIterateFirst = options is { Method: Method.Pcx, System: NewtonSystem.Auto };
        return new MethodSettings(
            options.Method, options.Tolerance, tuning.Refinement,
            PcgBudget: adapts ? IterationCost.StepsPerFactorisation(form, symbolic) : null,
            CgBudget: mayIterateFirst ? IterationCost.CgBudget(System, symbolic) : null,
            Correctors: tuning.Correctors ?? IterationCost.Correctors(form, symbolic),
            PrimalWeight: options.Tolerance / (tuning.PrimalTolerance ?? options.Tolerance),
            DualWeight: options.Tolerance / (tuning.DualTolerance ?? options.Tolerance),
            tuning.CentringExponent, tuning.StepFactor);
    }

    private static AnalysedProblem ScaleAndOrder(InteriorPointProblem problem, SolveContext context, bool fingerprint)
    {
        using var timing = context.Statistics.Time(TimedPhase.Analyse);
        var program = problem.Program;
        context.Observer.Began(Phase.Scale);
        var scales = context.Options.Scaling ? problem.Scales() : Scales.None(program);
        var (form, matrix) = StandardFormBuilder.Build(program, scales, fingerprint);

        context.Observer.Began(Phase.Order);
        var constraints = new Constraints(matrix, form.Bounded);
        var (chosen, considered) = context.Systems.Choose(constraints, context.Options, Request(context));
        var (system, elimination) = (chosen.Candidate, chosen.Elimination);
        context.Group.Tracer?.BeginPhase(Operation.Analyse);
        var symbolic = SymbolicFactor.Analyse(system.Factored, chosen.Graph, elimination, context.Options.Grain);
        long modelNonzeros = problem.Presolve.Presolve?.NonzerosBefore ?? program.Matrix.Nonzeros;
        return new AnalysedProblem(form, system, problem.Presolve with
        {
            Systems = considered,
            Orderings = chosen.Ordering.Candidates,
            Factor = new(system.Name, elimination.Name, system.Order, elimination.Nonzeros, elimination.Flops),
            Graph = chosen.Graph,
            Elimination = elimination,
            Symbolic = symbolic,
            Method = IterationCost.Of(modelNonzeros, form, symbolic),
        });
    }

    private static OrderingRequest Request(SolveContext context) => new()
    {
        Method = context.Options.Ordering,
        Team = context.Team,
        Idle = context.Group.Idle,
        Token = context.Token,
        Custom = context.Options.CustomOrdering is { } custom
            ? graph => custom.Order(graph.Start, graph.Adjacent.AsSpan(0, graph.Arcs))
            : null,
    };
}
