using System.Numerics;
using ParallelLp.Core.Exact;
using ParallelLp.Simplex.Exact.Systems;

namespace ParallelLp.Simplex.Exact;

/// <summary>
/// The simplex method in fractions, for bases that doubles cannot factor. The dual method reaches a feasible basis,
/// with costs shifted to suit it, and the primal method goes on from there. Each basis is solved afresh. After a run of
/// pivots that gain nothing, Bland's rule chooses until one does, so neither method can cycle.
/// </summary>
internal sealed class ExactSimplex(ExactForm form)
{
    private const int StallLength = 25;

    private int degeneratePivots;

    private bool IsStalled => degeneratePivots >= StallLength;

    public ExactResult Run(ExactBasicSolution solution)
    {
        var costs = solution.Costs;
        if (solution.Infeasible.Length > 0 && solution.Improving.Length > 0)
            solution = new ExactBasicSolution(solution.Basis, DualFeasibleCosts(solution));
        while (solution.Infeasible.Length > 0)
        {
            int leaving = Choose(solution.Infeasible, solution.Violation);
            int side = Math.Sign(solution.Violation(leaving));
            var multipliers = solution.Basis.Multipliers(leaving, side);
            if (ExactRays.Farkas(solution.Basis, multipliers) is { } proof)
                return proof;
            solution = Exchange(solution, DualRatioTest(solution, multipliers), leaving, side);
        }

        if (!ReferenceEquals(solution.Costs, costs))
            solution = new ExactBasicSolution(solution.Basis, costs);
        for (degeneratePivots = 0; solution.Improving.Length > 0;)
        {
            int entering = Choose(solution.Improving, variable => solution.ReducedCost[variable]);
            var edge = solution.Basis.Edge(entering, solution.Downhill(entering));
            if (PrimalRatioTest(solution, entering, edge) is not var (leaving, side))
                return new ExactResult.Unbounded(solution, edge);
            solution = Exchange(solution, entering, leaving, side);
        }
        return new ExactResult.Optimal(solution);
    }

    /// <summary>
    /// Each wrong reduced cost is turned by a power of two, which keeps the costs short. A variable that may move
    /// either way needs one of exactly zero, so if there is such a variable, all costs are dropped.
    /// </summary>
    private ExactCosts DualFeasibleCosts(ExactBasicSolution solution) =>
        solution.Improving.Any(variable => solution.Basis.Status[variable] == BasisStatus.Zero)
            ? ExactCosts.None(form.Program)
            : solution.Costs.Shifted(solution.Improving.ToDictionary(
                j => j, j => new Numeral(solution.Downhill(j), (int)solution.ExactReducedCost(j).Exponent + 2)));

    private int Choose(int[] candidates, Func<int, double> merit) =>
        IsStalled ? candidates[0] : candidates.MaxBy(variable => Math.Abs(merit(variable)));

    /// <summary>
    /// A variable brings the leaving one nearer to its bound by moving the way that its price points.
    /// </summary>
    private int DualRatioTest(ExactBasicSolution solution, ExactPoint multipliers) => LeastRatio(
        [
            .. from variable in solution.Basis.Variables(basic: false)
               let price = multipliers.Estimate(variable)
               where solution.Basis.CanMove(variable, Math.Sign(price))
               select new Ratio(variable, solution.ReducedCost[variable], price),
        ],
        ratio => (solution.ExactReducedCost(ratio.Variable), multipliers.Excess(ratio.Variable))).Variable;

    /// <summary>The variable that first meets a bound, and which one. It may be the entering variable itself.</summary>
    private (int Leaving, int Side)? PrimalRatioTest(ExactBasicSolution solution, int entering, ExactPoint edge)
    {
        // The distance between two bounds is known less well than an estimate, unless it is computed as one.
        Quotient Room(int variable, double rate) =>
            solution.Values.Excess(variable, form.Bound(variable, Math.Sign(rate))!.Value);
        double EstimatedRoom(int variable, double rate) => variable == entering
            ? Math.Max(Math.Abs(Room(variable, rate).ToDouble()), double.Epsilon)
            : rate > 0 ? solution.ToUpper[variable] : solution.ToLower[variable];

        var ratios = ExactRays.Blocking(solution.Basis, entering, edge)
            .ConvertAll(each => new Ratio(each.Variable, EstimatedRoom(each.Variable, each.Rate), each.Rate));
        if (ratios.Count == 0)
            return null;
        var first = LeastRatio(ratios, ratio => (Room(ratio.Variable, ratio.Rate), edge.Excess(ratio.Variable)));
        return (first.Variable, Math.Sign(first.Rate));
    }

    /// <summary>
    /// The least of some ratios in magnitude, which are in the order of their variables. Only those that the estimates
    /// cannot tell apart are compared exactly.
    /// </summary>
    private Ratio LeastRatio(List<Ratio> ratios, Func<Ratio, (Quotient Room, Quotient Rate)> exact)
    {
        if (ratios.FindAll(ratio => ratio.Room == 0) is [var first, ..] ties)
            return ++degeneratePivots >= StallLength ? first : ties.MaxBy(ratio => Math.Abs(ratio.Rate));
        degeneratePivots = 0;

        double least = ratios.Min(ratio => ratio.IsOrdinary ? ratio.Size : double.PositiveInfinity);
        ratios.RemoveAll(ratio => ratio.IsOrdinary && ratio.Size > least * (1 + 10 * ExactPoint.EstimateError));
        if (ratios is [var only])
            return only;
        var sum = new QuotientSum(form.Meter);
        Quotient Size(Ratio ratio)
        {
            var (room, rate) = exact(ratio);
            return new Quotient(
                BigInteger.Abs(sum.Multiply(room.Numerator, rate.Denominator)),
                BigInteger.Abs(sum.Multiply(room.Denominator, rate.Numerator)));
        }

        return ratios.MinBy(Size, Comparer<Quotient>.Create(
            (a, b) => sum.Multiply(a.Numerator, b.Denominator).CompareTo(sum.Multiply(b.Numerator, a.Denominator))));
    }

    private ExactBasicSolution Exchange(ExactBasicSolution solution, int entering, int leaving, int side)
    {
        BasisStatus[] status = [.. solution.Basis.Status];
        status[entering] = BasisStatus.Basic;
        status[leaving] = side > 0 ? BasisStatus.AtUpper : BasisStatus.AtLower;
        if (entering != leaving)
            form.Meter.CountPivot();
        return new ExactBasicSolution(new ExactBasis(form, status), solution.Costs);
    }

    /// <summary>Estimates of how far a variable's value or reduced cost may change, and of how fast it does.</summary>
    private readonly record struct Ratio(int Variable, double Room, double Rate)
    {
        public bool IsOrdinary => ExactPoint.IsOrdinary(Room) && ExactPoint.IsOrdinary(Rate);

        public double Size => Math.Abs(Room / Rate);
    }
}
