using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Verification;
using ParallelLp.Domains.Presolve;
using ParallelLp.Domains.Slices;
using ParallelLp.Domains.Split;
using ParallelLp.Domains.Symmetry;
using ParallelLp.Ranks.Groups;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Domains.Solving;

/// <summary>The steps that a <see cref="CutModel"/> takes on all ranks. Its members say what each is for.</summary>
internal static class CutSteps
{
    private static readonly List<Collective> Listed = [];

    public static IReadOnlyList<Collective> All => Listed;

    public static Collective<LinearProgram, SlicedProgram> Spread { get; } = List<LinearProgram, SlicedProgram>(
        "slice", Operation.Cut, (rank, whole) => rank.Keep(Slicing.Spread(rank, whole)));

    public static Collective<(bool, int), DomainShare?> Cut { get; } =
        List<(bool, int), DomainShare?>("cut", Operation.Cut, (rank, input) =>
        {
            var (negates, domains) = rank.Ranks.Broadcast(input);
            return DomainShare.TryCut(rank, negates, domains);
        });

    public static Collective<bool, bool> MayFold { get; } = OnShare<bool, bool>(
        "test for symmetry", Operation.Fold, (rank, share, _) => SplitSymmetry.MayFold(rank, share.Original));

    public static Collective<bool, bool> HasCrossedBounds { get; } =
        OnShare<bool, bool>("test for crossed bounds", Operation.Check, (_, share, _) => share.HasCrossedBounds());

    public static Collective<bool, bool> Presolve { get; } =
        OnShare<bool, bool>("presolve", Operation.Presolve, (_, share, _) => share.TryPresolve());

    public static Collective<(int, int, double, bool), (Finding[], PointErrors)> Judge { get; } =
        OnShare<(int, int, double, bool), (Finding[], PointErrors)>("judge", Operation.Check, (rank, share, input) =>
        {
            var (number, best, tolerance, isOriginal) = rank.Ranks.Broadcast(input);
            return share.Judge(number, best, tolerance, isOriginal);
        });

    public static Collective<(int, double), SlicedPoint> Slice { get; } =
        OnShare<(int, double), SlicedPoint>("slice a point", Operation.Write, (rank, share, input) =>
        {
            var (number, sense) = rank.Ranks.Broadcast(input);
            return share.Slice(number, sense);
        });

    public static Collective<bool, LinearProgram> GatherProgram { get; } = OnShare<bool, LinearProgram>(
        "gather a program", Operation.Gather,
        (rank, share, isReduced) => (rank.Ranks.Broadcast(isReduced) ? share.After : share.Before).GatherProgram());

    public static Collective<bool, Scales> Scale { get; } = OnShare<bool, Scales>(
        "scale for pivots", Operation.Scale, (rank, share, isReduced) => share.Scale(rank.Ranks.Broadcast(isReduced)));

    public static Collective<int, PointVectors> GatherVectors { get; } = OnShare<int, PointVectors>(
        "gather a judged point", Operation.Gather,
        (rank, share, number) => share.GatherVectors(rank.Ranks.Broadcast(number)));

    public static Collective<int, Point> GatherReduced { get; } = OnShare<int, Point>(
        "gather a judged point as it was offered", Operation.Gather,
        (rank, share, number) => share.GatherReduced(rank.Ranks.Broadcast(number)));

    public static Collective<bool, Point> GatherPoint { get; } = OnShare<bool, Point>(
        "gather a point", Operation.Gather, (rank, share, _) => share.After.Gather(rank.Kept<SplitPoint>()));

    public static Collective<Point, SplitPoint> ScatterPoint { get; } = OnShare<Point, SplitPoint>(
        "scatter a point", Operation.Postsolve, (rank, share, point) => rank.Keep(share.After.Scatter(point)));

    public static Collective<Point, SplitPoint> ScatterOriginal { get; } = OnShare<Point, SplitPoint>(
        "scatter an original point", Operation.Check, (rank, share, point) => rank.Keep(share.Before.Scatter(point)));

    public static Collective<Point, Point> RestorePoint { get; } = OnShare<Point, Point>(
        "restore a point", Operation.Postsolve,
        (rank, share, point) => share.Before.Gather(share.Presolved.Restore(rank, share.After.Scatter(point))));

    public static Collective<Point, Point> RestoreRay { get; } = OnShare<Point, Point>(
        "restore a ray", Operation.Postsolve,
        (rank, share, ray) => share.Before.Gather(share.Presolved.RestoreRay(rank, share.After.Scatter(ray))));

    public static Collective<(Point?, Basis?), Basis> RestoreBasis { get; } =
        OnShare<(Point? Point, Basis? Basis), Basis>("restore a basis", Operation.Postsolve, (rank, share, vertex) =>
        {
            var given = new SplitBasis(
                share.After.Columns.Scatter(vertex.Basis?.ColumnStatus),
                share.After.Rows.Scatter(vertex.Basis?.RowStatus));
            var (columns, rows) = share.Presolved.RestoreBasis(rank, share.After.Scatter(vertex.Point), given);
            return new Basis(share.Before.Columns.Gather(columns), share.Before.Rows.Gather(rows));
        });

    private static Collective<TInput, TResult> OnShare<TInput, TResult>(
        string name, Operation phase, Func<RankScope, DomainShare, TInput?, TResult> body) =>
        List<TInput, TResult>(name, phase, (rank, input) => body(rank, rank.Kept<DomainShare>(), input));

    private static Collective<TInput, TResult> List<TInput, TResult>(
        string name, Operation phase, Func<RankScope, TInput?, TResult> body)
    {
        var step = new Collective<TInput, TResult>(name, phase, body);
        Listed.Add(step);
        return step;
    }
}
