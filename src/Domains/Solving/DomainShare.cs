using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Verification;
using ParallelLp.Domains.Cutting;
using ParallelLp.Domains.Presolve;
using ParallelLp.Domains.Slices;
using ParallelLp.Domains.Split;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Domains.Solving;

/// <summary>
/// What one rank keeps of a <see cref="CutModel"/>, and its side of each step. All ranks call each member together.
/// </summary>
internal sealed class DomainShare(RankScope rank, SplitProgram original, SliceOrder toSlices)
{
    private readonly Dictionary<int, Judged> judged = [];

    public SplitProgram Original => original;

    public SplitPresolved Presolved { get; private set; } = SplitPresolved.AsWritten(original);

    /// <summary>It moves the lines of the original between the domains and rank 0.</summary>
    public Gathering Before => field ??= new Gathering(rank.Ranks, original);

    /// <summary>The same for the presolved program.</summary>
    public Gathering After => field ??= new Gathering(rank.Ranks, Presolved.Reduced);

    /// <summary>Cuts the slices, and lets go of them. Returns null, and keeps them, if there is no good cut.</summary>
    /// <param name="rank">This rank.</param>
    /// <param name="negates">Whether the objective must change sign.</param>
    /// <param name="domains">The number to aim at, or 0 to go by the model's size.</param>
    public static DomainShare? TryCut(RankScope rank, bool negates, int domains)
    {
        var sliced = negates ? rank.Kept<SlicedProgram>().Negated() : rank.Kept<SlicedProgram>();
        var split = domains == 0 ? Cutter.TrySplit(rank, sliced)
            : Cutter.Find(rank, sliced, domains) is { } cut ? Splitter.Split(rank, sliced, cut)
            : null;
        if (split is null)
            return null;
        rank.Drop<SlicedProgram>();
        rank.Keep(split);
        var toSlices = new SliceOrder(rank, split, sliced.RowOwners, sliced.ColumnOwners);
        return rank.Keep(new DomainShare(rank, split, toSlices));
    }

    public bool HasCrossedBounds()
    {
        var parts = new DomainParts(rank, original);
        return parts.Combine(parts.Map(part => Checker.HasCrossedBounds(original.Part(part))), (a, b) => a || b);
    }

    /// <summary>Returns false if a rule has seen that there is no optimum.</summary>
    public bool TryPresolve()
    {
        if (SplitPresolver.Run(rank, original) is not { } presolved)
            return false;
        Presolved = presolved;
        rank.Keep(presolved.Reduced);
        return true;
    }

    /// <summary>
    /// Checks the point that the rank keeps, which is postsolved unless it <paramref name="isOriginal"/>. Of earlier
    /// ones, only the best stays.
    /// </summary>
    public (Finding[] Findings, PointErrors Errors) Judge(int number, int best, double tolerance, bool isOriginal)
    {
        foreach (int worse in judged.Keys.Where(earlier => earlier != best).ToList())
            judged.Remove(worse);
        var offered = rank.Kept<SplitPoint>();
        var parts = new DomainParts(rank, original);
        var restored = parts.PartsOf(isOriginal ? offered : Presolved.Restore(rank, offered));
        var (findings, errors, vectors) = Checker.Judge(parts, restored, tolerance);
        judged[number] = new Judged(isOriginal ? null : offered, vectors);
        return (findings, errors);
    }

    /// <summary>Returns the scales of a whole program on rank 0, and empty ones elsewhere.</summary>
    public Scales Scale(bool isReduced)
    {
        var (program, gathering) = isReduced ? (Presolved.Reduced, After) : (original, Before);
        var parts = new DomainParts(rank, program);
        var scales = Scales.Of(parts);
        return new Scales(
            gathering.Rows.Gather(parts.OverRows(part => scales[part].Row)),
            gathering.Columns.Gather(parts.OverColumns(part => scales[part].Column)),
            scales[0].Objective);
    }

    public Point GatherReduced(int number) => After.Gather(judged[number].Reduced!);

    public PointVectors GatherVectors(int number)
    {
        var (value, reducedCost, activity, dual) = VectorsOf(number, sense: 1);
        return new(Before.Gather(new(value, dual)), Before.Rows.Gather(activity), Before.Columns.Gather(reducedCost));
    }

    /// <summary>
    /// Leaves a judged point in the slices of the model's file, with its prices in the model's own sense.
    /// </summary>
    public SlicedPoint Slice(int number, double sense)
    {
        var (value, reducedCost, activity, dual) = VectorsOf(number, sense);
        return rank.Keep(toSlices.ToSlices(value, reducedCost, activity, dual));
    }

    private (DomainVector<double>, DomainVector<double>, DomainVector<double>, DomainVector<double>) VectorsOf(
        int number, double sense)
    {
        var (parts, vectors) = (new DomainParts(rank, original), judged[number].Vectors);
        return (
            parts.OverColumns(part => vectors[part].Point.Value),
            parts.OverColumns(part => LinearProgram.InSense(vectors[part].ReducedCost, sense)),
            parts.OverRows(part => vectors[part].Activity),
            parts.OverRows(part => LinearProgram.InSense(vectors[part].Point.Dual, sense)));
    }

    /// <summary>A point in each part of the original, and the presolved program's if it came from that.</summary>
    private sealed record Judged(SplitPoint? Reduced, PointVectors[] Vectors);
}
