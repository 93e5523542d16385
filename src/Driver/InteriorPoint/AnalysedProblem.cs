using ParallelLp.Core.Scaling;
using ParallelLp.Driver.Context;
using ParallelLp.Driver.Forms;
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

    private static AnalysedProblem ScaleAndOrder(InteriorPointProblem problem, SolveContext context, bool fingerprint)
    {
        using var timing = context.Statistics.Time(TimedPhase.Analyse);
        var program = problem.Program;
        context.Observer.Began(Phase.Scale);
        var scales = context.Options.Scaling ? Scales.Of(program) : Scales.None(program);
        var (form, matrix) =
            StandardFormBuilder.Build(program, scales, fingerprint);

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
