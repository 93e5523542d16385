using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Verification;
using ParallelLp.Simplex.Bases;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Refinement;

/// <summary>Offers a vertex to the checker, which has no LU factor of its own to recompute one with.</summary>
internal static class VertexEvidence
{
    public static Evidence.OptimalBasis Of(LinearProgram program, Point point, Basis basis) =>
        new(point, basis, () => Solve(program, basis));

    /// <summary>A singular basis is completed with logicals, and so gives another point than was stated.</summary>
    private static PrecisePoint Solve(LinearProgram program, Basis basis)
    {
        var form = new ComputationalForm(program, Scales.Of(program));
        var solution = new BasicSolution(form, new WorkMeter());
        solution.StartFrom(basis);
        var (tableau, value, dual) = (solution.Tableau, new DoubleDouble[form.Variables], new DoubleDouble[form.Rows]);
        bool converged;
        do
        {
            if (tableau.IsStale)
                solution.Refactor();
            for (int j = 0; j < value.Length; j++)
                value[j] = new DoubleDouble(solution.Status[j] == BasisStatus.Basic ? 0 : solution.Value[j]);
            Array.Clear(dual);
            converged = tableau.Extended.SolvePrimal(value);
            converged &= tableau.Extended.SolveDual(position => form.Cost[tableau.Basic[position]], dual);
        }
        while (!converged && tableau.TryImproveFactor());
        return new PrecisePoint(
            [.. value.Take(form.Columns).Select((x, j) => x.Scaled(form.Unit[j]))],
            [.. dual.Select((y, row) => y.Scaled(form.DualUnit(form.Columns + row)))]);
    }
}
