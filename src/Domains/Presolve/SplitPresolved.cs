using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve;
using ParallelLp.Core.Presolve.Undo;
using ParallelLp.Domains.Split;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Domains.Presolve;

/// <summary>A status for each column and row of a <see cref="SplitProgram"/>.</summary>
internal sealed record SplitBasis(DomainVector<BasisStatus> Columns, DomainVector<BasisStatus> Rows);

/// <summary>
/// One rank's share of a presolved program, and of the way back. The undo logs stay with their domains. All ranks call
/// each method together, and each does what its namesake in <see cref="Presolved"/> does.
/// </summary>
internal sealed class SplitPresolved(
    SplitProgram original, SplitProgram reduced, List<RoundUndo> rounds, PresolveSummary? summary)
{
    public SplitProgram Reduced => reduced;

    /// <summary>Null if there was no presolve.</summary>
    public PresolveSummary? Summary => summary;

    public static SplitPresolved AsWritten(SplitProgram program) => new(program, program, [], null);

    public SplitPoint Restore(RankScope rank, SplitPoint point) =>
        PointOf(rank, Undo(rank, Open(rank, point, new Restoration(0, 0))));

    /// <summary>A Farkas certificate is held in the duals, and an improving direction in the values.</summary>
    public SplitPoint RestoreRay(RankScope rank, SplitPoint ray) =>
        PointOf(rank, Undo(rank, Open(rank, ray, new RayRestoration(0, 0))));

    public SplitBasis RestoreBasis(RankScope rank, SplitPoint point, SplitBasis basis)
    {
        var parts = Open(rank, point, new BasisRestoration(0, 0));
        var (columns, rows) = basis;
        SetStatuses(parts[0], reduced.Links, columns.Links, rows.Links);
        rank.Team.For(reduced.Own.Length, (k, _) =>
            SetStatuses(parts[k + 1], reduced.Own[k].Program, columns.Own[k], rows.Own[k]));
        var bases = Array.ConvertAll(Undo(rank, parts), part => ((BasisRestoration)part).ToBasis());
        var before = new DomainParts(rank, original);
        return new(before.OverColumns(k => bases[k].ColumnStatus), before.OverRows(k => bases[k].RowStatus));
    }

    private static void SetStatuses(Restoration point, LinearProgram part, BasisStatus[] columns, BasisStatus[] rows)
    {
        var vertex = (BasisRestoration)point;
        for (int i = 0; i < rows.Length; i++)
            vertex.SetRow(i, rows[i], part.RowLower[i] == part.RowUpper[i]);
        for (int j = 0; j < columns.Length; j++)
            vertex.SetColumn(j, columns[j], part.Lower[j] == part.Upper[j]);
    }

    /// <summary>The point with its reduced costs, for the links and then for each domain. A ray has no costs.</summary>
    private Restoration[] Open(RankScope rank, SplitPoint point, Restoration kind)
    {
        var after = new DomainParts(rank, reduced);
        var points = after.PartsOf(point);
        var parts = after.Map(part =>
        {
            var program = reduced.Part(part);
            var opened = kind.Blank(program.Rows, program.Columns);
            points[part].Value.CopyTo(opened.Value, 0);
            points[part].Dual.CopyTo(opened.Dual, 0);
            if (kind is not RayRestoration)
                program.Cost.CopyTo(opened.ReducedCost, 0);
            for (int j = 0; j < program.Columns; j++)
                opened.ReducedCost[j] -= program.Matrix.Dot(j, opened.Dual);
            return opened;
        });
        after.CombineColumns(Array.ConvertAll(parts, part => part.ReducedCost), (first, second) => first + second);
        return parts;
    }

    private Restoration[] Undo(RankScope rank, Restoration[] parts)
    {
        for (int round = rounds.Count - 1; round >= 0; round--)
            rounds[round].Restore(rank, parts);
        return parts;
    }

    private SplitPoint PointOf(RankScope rank, Restoration[] parts)
    {
        var before = new DomainParts(rank, original);
        return new(before.OverColumns(part => parts[part].Value), before.OverRows(part => parts[part].Dual));
    }
}
