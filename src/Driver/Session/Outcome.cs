using ParallelLp.Core.Verification;

namespace ParallelLp.Driver.Session;

/// <summary>What a solve has to report, in the terms of the model as a minimisation.</summary>
internal sealed record Outcome(SolveStatus Status)
{
    /// <summary>The point, or null where there is none.</summary>
    public MeasuredPoint? Point { get; init; }

    public Basis? Basis { get; init; }

    /// <summary>It is empty for crossed bounds, which need none.</summary>
    public double[]? Ray { get; init; }

    public SensitivityRanges? Ranging { get; init; }

    /// <summary>It may be searched for only when it is first read.</summary>
    public Lazy<Conflict>? Conflict { get; init; }

    /// <summary>The objective, where it is known better than the rounded point gives it.</summary>
    public double? Objective { get; init; }

    /// <summary>This alone is in the model's own sense.</summary>
    public Certificate? Certificate { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Why there is no basis, or no claim.</summary>
    public string Remark { get; init; } = "";

    public static Outcome Of(StageResult end) => end switch
    {
        Proved proved => new(proved.Status)
        {
            Point = proved.Point,
            Basis = (proved.Proof.Evidence as Evidence.OptimalBasis)?.Basis,
            Ray = proved.Proof.Evidence switch
            {
                Evidence.FarkasCertificate(var multipliers) => multipliers,
                Evidence.ImprovingRay(_, var direction) => direction,
                Evidence.CrossedBounds => [],
                _ => null,
            },
            Remark = proved.Remark,
        },
        Stopped(var status, var best) => new(status) { Point = best },
        Undecided(var reason, var leads) =>
            new(SolveStatus.Unknown) { Point = leads.Best?.Point, Remark = Why(reason) },
        _ => throw new ArgumentOutOfRangeException(nameof(end)),
    };

    private static string Why(Obstacle reason) => reason switch
    {
        Obstacle.Rounding => "Rounding kept the solver from an optimum or a ray that it could check.",
        Obstacle.OverBudget => "The simplex method passed its budget. With crossover on, it has none.",
        Obstacle.OutOfMemory => "The interior-point method found no answer, and the simplex method ran out of memory.",
        _ => "The interior-point method found no answer. With crossover on, the simplex method tries too.",
    };
}
