using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve;
using ParallelLp.Core.Scaling;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Records;
using ParallelLp.Driver.Systems;
using ParallelLp.Ordering;
using ParallelLp.ParallelCholesky;

namespace ParallelLp.Driver.Session;

/// <summary>
/// A program after everything that comes before the first factorisation: presolve, scale, choose, order.
/// </summary>
internal sealed class PreparedProblem
{
    private readonly Presolved? presolved;
    private readonly LinearProgram reduced;

    public PreparedProblem(LinearProgram program, Plan plan, SolveContext context)
    {
        var before = context.Ledger.Seconds;
        if (plan.Presolve && context.Options.Presolve)
            presolved = Presolve(program, context);

        reduced = presolved?.Reduced ?? program;
        var analysis = new Analysis { Presolve = presolved?.Summary };
        if (!LooksUnsolvable && reduced.Rows + reduced.Columns > 0)
        {
            using var timing = context.Ledger.Time(Account.Analyse);
            context.Observer.Began(Phase.Scale);
            var scales = context.Options.Scaling ? Scales.Of(reduced) : Scales.None(reduced);
            (Form, var matrix) = StandardFormBuilder.Build(reduced, plan.Wide ? scales.Widened(reduced) : scales);
            context.Observer.Began(Phase.Order);
            (System, analysis) = Analyse(new Constraints(matrix, Form.Bounded), plan, context, analysis);
            analysis = analysis with { Root = IterationCost.RootShare(program, Form, analysis.Symbolic!) };
        }

        var after = context.Ledger.Seconds;
        Analysis = analysis with
        {
            PresolveSeconds = after.Presolve - before.Presolve,
            AnalyseSeconds = after.Analyse - before.Analyse,
        };
        context.Observer.Analysed(Analysis);
    }

    /// <summary>Whether presolve found signs that there is no optimum. They are no proof.</summary>
    public bool LooksUnsolvable => presolved is { Verdict: not PresolveVerdict.Reduced };

    /// <summary>It and <see cref="System"/> are null when nothing is left to solve.</summary>
    public StandardForm? Form { get; }

    public Candidate? System { get; }

    public Analysis Analysis { get; }

    /// <summary>The answer when nothing is left to solve.</summary>
    public Point Settled() => presolved?.Restore(new Point([], [])) ?? new Point([], []);

    public WayBack WayBackFrom(Workspace space) => new(space, reduced, presolved?.Postsolve);

    private static Presolved Presolve(LinearProgram program, SolveContext context)
    {
        using var timing = context.Ledger.Time(Account.Presolve);
        context.Observer.Began(Phase.Presolve);
        var presolved = Presolver.Run(program, context.Options.Symmetry, context.Token);
        context.Observer.Presolved(presolved.Summary);
        return presolved;
    }

    private static (Candidate, Analysis) Analyse(
        Constraints constraints, Plan plan, SolveContext context, Analysis analysis)
    {
        var chooser = new SystemChooser(new OrderingRequest
        {
            Method = context.Options.Ordering,
            Team = context.Team,
            Idle = context.Group.Idle,
            Token = context.Token,
            Custom = context.Options.CustomOrdering is { } custom
                ? graph => custom.Order(graph.Start, graph.Adjacent.AsSpan(0, graph.Arcs))
                : null,
        });
        var chosen = chooser.Choose(Candidates.For(constraints, context.Options, holdFree: plan.Careful));
        var (system, elimination) = (chosen.Candidate, chosen.Elimination);
        return (system, analysis with
        {
            Systems = chooser.Considered,
            Orderings = chosen.Ordering.Candidates,
            Factor = new(system.Name, elimination.Name, system.Order, elimination.Nonzeros, elimination.Flops),
            Graph = chosen.Graph,
            Elimination = elimination,
            Symbolic = SymbolicFactor.Analyse(system.Factored, chosen.Graph, elimination),
        });
    }
}
