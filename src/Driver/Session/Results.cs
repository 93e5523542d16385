using ParallelLp.Core.Models;
using ParallelLp.Driver.Certificates;
using ParallelLp.Driver.Context;

namespace ParallelLp.Driver.Session;

/// <summary>Puts the outcome of a solve in the model's own terms.</summary>
internal static class Results
{
    public static SolveResult Of(Model model, Outcome outcome, SolveContext context) =>
        Of(model, model.Sense == ObjectiveSense.Minimize ? 1 : -1, outcome, onRanks: null, context);

    /// <summary>
    /// For a model that rank 0 has never held. There is then no basis and no ray, and a point is the best that the
    /// ranks have judged. They are left with its vectors.
    /// </summary>
    public static SolveResult OnRanks(HeldModel model, StageResult end, SolveContext context)
    {
        var outcome = Outcome.Of(end);
        if (outcome.Point is not null)
            model.Cut!.SliceBest(model.Sense);
        var findings = (end as Proved)?.Proof.Findings ?? [];
        return Of(new ModelBuilder().Build(), model.Sense, outcome, new(model.Spread!, findings), context);
    }

    private static SolveResult Of(
        Model model, double sense, Outcome outcome, ResultOnRanks? onRanks, SolveContext context)
    {
        var answer = outcome.Point;
        var vectors = onRanks is null ? answer : null;
        var unsaved = context.Statistics.CheckpointFailure;
        return new SolveResult(model, outcome.Status)
        {
            OnRanks = onRanks,
            Iterations = context.Iterations,
            Pivots = context.Statistics.Pivots,
            Objective = answer is null ? null : sense * (outcome.Objective ?? answer.Measures.Objective) + 0.0,
            Values = vectors?.Point.Value,
            Activities = vectors?.Activity,
            Duals = LinearProgram.InSense(vectors?.Point.Dual ?? [], sense),
            ReducedCosts = LinearProgram.InSense(vectors?.ReducedCost ?? [], sense),
            Errors = answer?.Errors,
            Violation = answer?.Violation,
            Basis = outcome.Basis,
            Ray = outcome.Ray,
            Certificate = outcome.Certificate,
            Warnings = unsaved is null ? outcome.Warnings : [.. outcome.Warnings, unsaved.Message],
            Ranging = outcome.Ranging,
            LazyConflict = outcome.Conflict,
            Explanation = outcome switch
            {
                { Status: SolveStatus.Infeasible, Ray: { Length: > 0 } ray } => Explanations.Infeasible(model, ray),
                { Status: SolveStatus.Infeasible } =>
                    Explanations.CrossedBounds(model) ?? "Two bounds cross, by less than doubles show.",
                { Status: SolveStatus.Unbounded, Ray: { } ray } => Explanations.Unbounded(model, ray),
                _ => outcome.Remark,
            },
            Statistics = Statistics(context),
            CheckpointFailure = unsaved,
        };
    }

    private static SolveStatistics Statistics(SolveContext context)
    {
        var (statistics, usage) = (context.Statistics, context.Group.Usage());
        var ranks = new RankLoad[usage.Length];
        for (int rank = 0; rank < ranks.Length; rank++)
        {
            var (bytes, flops) = statistics.Loads?[rank] ?? default;
            ranks[rank] = new RankLoad(bytes, flops, usage[rank].PeakBytes, usage[rank].SentBytes);
        }
        return new SolveStatistics
        {
            Factor = statistics.Factor ?? FactorSummary.None,
            Factorizations = statistics.Factorizations,
            Ranks = ranks,
            Seconds = statistics.Seconds,
        };
    }
}
