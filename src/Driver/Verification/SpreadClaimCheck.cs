using ParallelLp.Core.Formats.Chunks;
using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Domains.Cutting;
using ParallelLp.Domains.Reading;
using ParallelLp.Domains.Slices;
using ParallelLp.Domains.Split;
using ParallelLp.Ranks.Groups;
using ParallelLp.Ranks.Tracing;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Driver.Verification;

/// <summary>
/// The <see cref="ClaimCheck"/> of a model and a result that lie on the ranks. A point with no basis is checked there,
/// on the domains that the solver had, so its findings are the solver's to the last bit. All else is gathered on rank
/// 0.
/// </summary>
internal sealed class SpreadClaimCheck(SpreadModel model, DealtClaim claim, double tolerance, CancellationToken token)
{
    private static readonly Collective<Question, List<Finding>?> Judging =
        new("judge a result", Operation.Check, (rank, question) => Judge(rank, rank.Ranks.Broadcast(question)));

    private static readonly Collective<bool, double[][]> Gathering =
        new("gather a result", Operation.Gather, (rank, _) => GatherVectors(rank));

    public static Collective[] Steps => [ClaimDealer.Step, Judging, Gathering];

    /// <inheritdoc cref="ClaimCheck.Measure"/>
    /// <param name="gathers">It is called before the model is gathered.</param>
    public List<Finding> Measure(Action gathers)
    {
        if (MeasureInParts() is { } findings)
            return findings;
        gathers();
        var whole = model.Gather(token);
        return new ClaimCheck(whole, Gather(whole), tolerance).Measure();
    }

    /// <summary>Null if the verdict needs the whole model.</summary>
    private List<Finding>? MeasureInParts()
    {
        var status = ClaimCheck.StatusOf(claim.Outline());
        if (status is ReportedStatus.Infeasible or ReportedStatus.Unbounded || claim.Basis is not null)
            return null;
        var header = model.Header;
        Misfits.RequireNames("column", claim.Columns?.Names, header.Columns);
        Misfits.RequireNames("row", claim.Rows?.Names, header.Rows);
        Misfits.RequireVector(claim.Columns?.Value, "columns.value", header.Columns);
        Misfits.RequireVector(claim.Rows?.Dual, "rows.dual", header.Rows);
        Misfits.RequireVector(claim.Columns?.ReducedCost, "columns.reduced_cost", header.Columns);
        double objective = Misfits.Objective(claim.Objective);
        Misfits.RequireVector(claim.Rows?.Activity, "rows.activity", header.Rows);
        if (!Cutter.IsLargeEnough(new ProgramSize(header.Rows, header.Columns, header.Nonzeros)))
            return null;

        var question = new Question(header.Sense == ObjectiveSense.Maximize ? -1 : 1, objective, tolerance);
        var findings = model.Crew.Run(Judging, question, token);

        // A domain knows fewer implied bounds than the whole model, so this one condition is stricter in parts.
        return findings?.Find(finding => !finding.Holds).Condition == Checker.DualsBesideCosts ? null : findings;
    }

    /// <summary>Returns null on all ranks if the model has no good cut.</summary>
    private static List<Finding>? Judge(RankScope rank, Question question)
    {
        var (sliced, stated, sense) = (rank.Kept<SlicedProgram>(), rank.Kept<SlicedPoint>(), question.Sense);
        if (Cutter.TrySplit(rank, sense < 0 ? sliced.Negated() : sliced) is not { } split)
            return null;
        var parts = new DomainParts(rank, split);
        int[][] columnsOfParts = LinesOfParts(split, origins => origins.Columns, domain => domain.LinkColumns);
        int[][] rowsOfParts = LinesOfParts(split, origins => origins.Rows, domain => domain.LinkRows);
        var columns = new SliceLookup(rank.Ranks, sliced.ColumnOwners, columnsOfParts);
        var rows = new SliceLookup(rank.Ranks, sliced.RowOwners, rowsOfParts);
        Point[] point = [.. columns.Fetch(stated.Value).Zip(rows.Fetch(stated.Dual, sense), (x, y) => new Point(x, y))];
        var sums = PointSums.Of(parts, point);
        var (findings, errors, _) =
            Checker.Judge(parts, point, question.Tolerance, sums, columns.Fetch(stated.ReducedCost, sense));

        double[][] activity = rows.Fetch(stated.Activity);
        double worst = parts.Combine(
            parts.Map(k => ClaimCheck.ActivityError(activity[k], sums[k].Activity, sums[k].RowTerms)), Math.Max);
        return
        [
            .. findings,
            ClaimCheck.ObjectiveFinding(question.Objective, sense * errors.Objective, question.Tolerance),
            ClaimCheck.ActivityFinding(worst, question.Tolerance),
        ];
    }

    /// <summary>
    /// The numbers in the model of the rows, or the columns, of each of the <see cref="DomainParts"/>.
    /// </summary>
    private static int[][] LinesOfParts(SplitProgram split, Func<Origins, int[]> linesOf, Func<Domain, int[]> linksOf)
    {
        int[] links = linesOf(split.LinkOrigins);
        return
        [
            links,
            .. split.Own.Select(int[] (own) => [.. linesOf(own.Origins), .. linksOf(own).Select(k => links[k])]),
        ];
    }

    /// <summary>
    /// A claim that gets the verdict of the one in the file. Of a list's faults it has only the first.
    /// </summary>
    private Claim Gather(Model whole)
    {
        double[][] vectors = model.Crew.Run(Gathering, default, token);
        static double[]? Vector(DealtVector? stated, double[] gathered) =>
            stated is null ? null : stated.Count == gathered.Length ? gathered : new double[stated.Count];
        var (columns, rows) = (claim.Columns, claim.Rows);
        return claim.Outline() with
        {
            Columns = new(
                Names(columns?.Names, whole.ColumnNames),
                Vector(columns?.Value, vectors[0]),
                Vector(columns?.ReducedCost, vectors[1])),
            Rows = new(
                Names(rows?.Names, whole.RowNames),
                Vector(rows?.Activity, vectors[2]),
                Vector(rows?.Dual, vectors[3])),
        };
    }

    private static IReadOnlyList<string?>? Names(ComparedNames? stated, IReadOnlyList<string> actual) => stated switch
    {
        null => null,
        _ when stated.Count != actual.Count => new string?[stated.Count],
        { FirstWrong: var (line, wrong, _) } => [.. actual.Select((name, k) => k == line ? wrong : name)],
        _ => (IReadOnlyList<string?>)actual,
    };

    /// <summary>The values, reduced costs, activities and duals, with zeros for the runs that never came.</summary>
    private static double[][] GatherVectors(RankScope rank)
    {
        var (share, stated) = (rank.Kept<ModelShare>(), rank.Kept<SlicedPoint>());
        var gathering = new ShareGathering(new RankPeers(rank.Ranks), rank.Team, share);
        double[] Join(LineShare lines, double[]?[] runs) =>
            gathering.Join<double>(lines.Layout, run => runs[run] ?? new double[lines.Runs[run].Count]);
        rank.Drop<SlicedPoint>();
        rank.Drop<SlicedProgram>();
        return
        [
            Join(share.Columns, stated.Value), Join(share.Columns, stated.ReducedCost),
            Join(share.Rows, stated.Activity), Join(share.Rows, stated.Dual),
        ];
    }

    /// <param name="Sense">1, or −1 if the model is maximised.</param>
    /// <param name="Objective">The one that the result states.</param>
    /// <param name="Tolerance">The user's.</param>
    private readonly record struct Question(double Sense, double Objective, double Tolerance);
}
