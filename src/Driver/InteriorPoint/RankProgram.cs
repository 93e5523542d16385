using ParallelLp.Domains;
using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Distribution;
using ParallelLp.Ordering;
using ParallelLp.ParallelCholesky;
using ParallelLp.Ranks.Groups;
using ParallelLp.Ranks.Tracing;
using ParallelLp.Reporting.Results;
using ParallelLp.Simplex;

namespace ParallelLp.Driver.InteriorPoint;

/// <summary>The solver, as the ranks of a job run it.</summary>
internal static class RankProgram
{
    /// <summary>A type of each assembly that runs on every rank, and so must have the same build on all.</summary>
    public static Type[] Code =>
    [
        typeof(Model), typeof(ProcessGroup), typeof(Orderer), typeof(DomainSteps), typeof(DistributedCholesky),
        typeof(SimplexSolver), typeof(ResultSurvey), typeof(RankProgram),
    ];

    public static RankServices Services => DistributedCholesky.Services with
    {
        Jobs = phase => phase == Operation.Crossover ? new RankPushes.Server() : new JobServer(),
        Program = PreparedProblem.LoadPart,
        Collectives =
        [
            .. DomainSteps.All,
            .. PreparedDomains.Steps,
            .. ResultSurvey.Steps,
            SlicedFingerprint.Step,
        ],
    };
}
