using ParallelLp.Core.Verification;
using ParallelLp.Simplex;
using ParallelLp.Simplex.Exact.Doubt;

namespace ParallelLp.Driver.Session;

/// <summary>How a stage of a solve ended, in the terms of the model as a minimisation.</summary>
internal abstract record StageResult
{
    /// <summary>Goes on to another stage unless this one has ended the solve.</summary>
    public StageResult OrElse(Func<Undecided, StageResult> next) => this is Undecided open ? next(open) : this;
}

/// <summary>The checker has accepted evidence for a status.</summary>
internal sealed record Proved : StageResult
{
    private Proved(Judgement proof) => Proof = proof;

    public Judgement Proof { get; }

    /// <summary>The point that is reported, if the evidence has one.</summary>
    public MeasuredPoint? Point { get; init; }

    /// <summary>The simplex method's solver on the model as written, if that found the evidence.</summary>
    public SimplexSolver? Solver { get; init; }

    /// <summary>That solver's basis modulo a prime, if that has been computed ahead of the test for doubt.</summary>
    public ModularVertex? ModularVertex { get; init; }

    /// <summary>What the user should know besides, such as why there is no basis.</summary>
    public string Remark { get; init; } = "";

    public SolveStatus Status => Proof.Evidence switch
    {
        Evidence.Optimum or Evidence.InteriorPointInParts => SolveStatus.Optimal,
        Evidence.ImprovingRay => SolveStatus.Unbounded,
        _ => SolveStatus.Infeasible,
    };

    /// <summary>The only way to a proved status. It is null if the evidence does not hold.</summary>
    public static Proved? By(Judgement judgement) =>
        judgement.Holds ? new Proved(judgement) { Point = judgement.Point } : null;
}

/// <summary>The stage has no evidence, and hands on what has been found so far.</summary>
internal sealed record Undecided(Obstacle Reason, Leads Leads) : StageResult
{
    /// <summary>The simplex method's solver on the model as written, if rounding is what stopped it.</summary>
    public SimplexSolver? Solver { get; init; }
}

/// <summary>A limit or a signal has ended the solve.</summary>
internal sealed record Stopped(SolveStatus Status, MeasuredPoint? Best) : StageResult;

/// <summary>Why a solve is still undecided.</summary>
internal enum Obstacle
{
    /// <summary>No stage has tried yet.</summary>
    None,

    /// <summary>There is an improving direction, and no feasible point to go with it.</summary>
    NoFeasiblePoint,
    Stalled,
    Diverged,
    OverBudget,
    OutOfMemory,

    /// <summary>The simplex method ran to its end, and rounding kept it from evidence.</summary>
    Rounding,
}
