using ParallelLp.Domains;
using ParallelLp.Driver.Checkpoints;
using ParallelLp.Ordering;
using ParallelLp.ParallelCholesky;
using ParallelLp.Ranks.Groups;
using ParallelLp.Reporting.Results;

namespace ParallelLp.Driver.InteriorPoint;

/// <summary>The solver, as the ranks of a job run it.</summary>
internal static class RankProgram
{
    /// <summary>A type of each assembly that runs on every rank, and so must have the same build on all.</summary>
    public static Type[] Code =>
    [
        typeof(Model), typeof(ProcessGroup), typeof(Orderer), typeof(DomainSteps), typeof(DistributedCholesky),
        typeof(ResultSurvey), typeof(RankProgram),
    ];

    public static RankServices Services => DistributedCholesky.Services with
    {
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
