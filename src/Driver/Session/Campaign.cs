using ParallelLp.Core.Models;
using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Proofs;

namespace ParallelLp.Driver.Session;

/// <summary>
/// The attempts that one solve may make, in order. Nearly every model needs only the first. When that ends without a
/// checked optimum, two problems that always have one decide whether the model is infeasible or unbounded. If it is
/// neither, the model is solved again with more care.
/// </summary>
internal sealed class Campaign
{
    private static readonly Plan Quick = new(Presolve: true, Careful: false);
    private static readonly Plan Careful = new(Presolve: true, Careful: true);
    private static readonly Plan Wide = new(Presolve: true, Careful: false, Wide: true);
    private static readonly Plan Plain = new(Presolve: false, Careful: false);
    private static readonly Plan PlainAndCareful = new(Presolve: false, Careful: true);

    private readonly SolveContext context;
    private readonly NearFeasibilityGoal nearFeasibility;
    private readonly Step[] steps;
    private int current;

    public Campaign(LinearProgram program, double sense, SolveContext context)
    {
        this.context = context;
        Optimum = new OptimumGoal(program, sense, context.Options.Tolerance);
        Feasibility = new FeasibilityGoal(program, context.Options.Tolerance);
        Descent = new DescentGoal(program);
        nearFeasibility = new NearFeasibilityGoal(program, Feasibility, context.Options.Tolerance);
        bool presolves = context.Options.Presolve;
        bool MayBeInfeasible() => !Optimum.IsNear || Optimum.MayHideViolation();
        bool HasFarBounds() => FarBounds.AnyIn(program);
        bool MayBeUnbounded() => Feasibility.FeasiblePoint is not null && !Optimum.IsAcceptable;
        steps =
        [
            new(Optimum, Quick, () => true, ""),
            new(Feasibility, Quick, MayBeInfeasible, "No optimum is certain. Minimising the violation of the rows."),
            new(nearFeasibility, Quick, () => HasFarBounds() && MayBeInfeasible(), "Doing so without the far bounds."),
            new(Descent, Quick, MayBeUnbounded, "The model is feasible. Looking for an unbounded direction."),
            new(new NearOptimumGoal(Optimum), Quick, HasFarBounds, "Solving again without the far bounds."),
            new(Optimum, Wide, HasFarBounds, "Solving again on the scale of the far bounds."),
            new(Optimum, Plain, () => presolves, "Solving again without presolve."),
            new(Optimum, Careful, () => presolves, "Solving again with more care."),
            new(Optimum, PlainAndCareful, () => true, "Solving again with more care and no presolve."),
            new(Feasibility, PlainAndCareful, () => !Optimum.IsAcceptable, "Minimising the violation with more care."),
            new(Descent, PlainAndCareful, MayBeUnbounded, "Looking for a direction with more care."),
        ];
    }

    public OptimumGoal Optimum { get; }

    public FeasibilityGoal Feasibility { get; }

    public DescentGoal Descent { get; }

    /// <summary>The status that the evidence so far supports.</summary>
    public SolveStatus Status =>
        Feasibility.Ray is not null ? SolveStatus.Infeasible
        : Descent.Ray is not null ? SolveStatus.Unbounded
        : Optimum.IsAcceptable && !nearFeasibility.RulesOutOptimum ? SolveStatus.Optimal
        : SolveStatus.Unknown;

    private bool IsRefuted =>
        Feasibility.Ray is not null || Descent.Ray is not null || nearFeasibility.RulesOutOptimum;

    /// <summary>Returns false if the iterations ran out first.</summary>
    public bool Run(Checkpointer checkpointer)
    {
        for (; current < steps.Length && !IsRefuted; current++)
        {
            var step = steps[current];
            if (!checkpointer.IsResuming && (step.Goal.IsMet || !step.IsWorthwhile()))
                continue;
            if (current > 0)
                context.Observer.Noted(step.Note);
            using var attempt = new Attempt(step.Goal, step.Plan, context);
            if (attempt.Run(checkpointer) == Verdict.OutOfIterations)
                return false;
        }
        return true;
    }

    public void Transfer(Archive archive)
    {
        int iterations = context.Iterations;
        archive.Value(ref current);
        archive.Value(ref iterations);
        context.Iterations = iterations;
        Optimum.Transfer(archive);
        Feasibility.Transfer(archive);
    }

    private sealed record Step(IGoal Goal, Plan Plan, Func<bool> IsWorthwhile, string Note);
}
