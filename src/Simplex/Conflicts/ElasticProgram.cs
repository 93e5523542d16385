using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Simplex.Factorisation;
using ParallelLp.Simplex.Refinement;

namespace ParallelLp.Simplex.Conflicts;

/// <summary>
/// The program with an elastic variable for each finite side, by which the row may pass that side at a cost of 1.
/// The columns keep their bounds, and lose their costs.
/// </summary>
internal sealed class ElasticProgram
{
    private readonly ConflictMember[] sides;
    private readonly LinearProgram elastic;
    private readonly RepeatedSolver solver;
    private readonly int firstElastic;

    public ElasticProgram(LinearProgram program, WorkMeter meter)
    {
        sides = [.. Finite(program.RowLower, BoundSide.Lower), .. Finite(program.RowUpper, BoundSide.Upper)];
        firstElastic = program.Columns;
        var (matrix, entries) = (program.Matrix, program.Matrix.Nonzeros);
        elastic = program with
        {
            Matrix = new SparseMatrix(
                matrix.Rows,
                [.. matrix.Start, .. Enumerable.Range(entries + 1, sides.Length)],
                [.. matrix.Index.AsSpan(0, entries), .. sides.Select(side => side.Index)],
                [.. matrix.Value.AsSpan(0, entries), .. sides.Select(side => -Outward(side))]),
            Cost = [.. new double[firstElastic], .. sides.Select(_ => 1.0)],
            Constant = 0,
            Lower = [.. program.Lower, .. new double[sides.Length]],
            Upper = [.. program.Upper, .. sides.Select(_ => double.PositiveInfinity)],
        };
        solver = new RepeatedSolver(elastic, meter);
    }

    /// <summary>
    /// The changes of sides that make the program feasible with the least sum of magnitudes, the largest first.
    /// Null if rounding keeps the simplex method from them.
    /// </summary>
    public SideChange[]? LeastChange() => solver.Solve(elastic) is SimplexResult.Optimal(var vertex, _)
        ? [.. Stretched(vertex).OrderByDescending(k => vertex.Point.Value[firstElastic + k]).Select(k =>
            new SideChange(sides[k].Index, sides[k].Side, Outward(sides[k]) * vertex.Point.Value[firstElastic + k]))]
        : null;

    /// <summary>
    /// Chinneck and Dravnieks's elastic filter: the sides that stretch are made rigid, until those are infeasible.
    /// Each round takes a member of every conflict, so a small one is complete first. Returns its rows, or null.
    /// </summary>
    public List<int>? Filter()
    {
        double[] upper = [.. elastic.Upper];
        while (true)
        {
            var result = solver.Solve(elastic with { Upper = [.. upper] });
            if (result is SimplexResult.Infeasible(var certificate))
                return [.. Enumerable.Range(0, certificate.Length).Where(row => certificate[row] != 0)];
            List<int> stretched = result is SimplexResult.Optimal(var vertex, _)
                ? [.. Stretched(vertex).Where(k => upper[firstElastic + k] > 0)]
                : [];
            if (stretched.Count == 0)
                return null;
            stretched.ForEach(k => upper[firstElastic + k] = 0);
        }
    }

    private IEnumerable<int> Stretched(RoundedVertex vertex) =>
        Enumerable.Range(0, sides.Length).Where(k => vertex.Point.Value[firstElastic + k] > 0);

    private static double Outward(ConflictMember side) => side.Side == BoundSide.Lower ? -1 : 1;

    private static IEnumerable<ConflictMember> Finite(double[] limits, BoundSide side) =>
        Enumerable.Range(0, limits.Length).Where(row => double.IsFinite(limits[row]))
            .Select(row => new ConflictMember(row, side));
}
