using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Sparse;
using ParallelLp.Simplex;
using ParallelLp.Simplex.Factorisation;
using ParallelLp.Simplex.Refinement;

namespace ParallelLp.Tests;

/// <summary>
/// Minimises x + 2y + z with x − y = −10⁻¹², x, y ≥ 0 and z fixed, from the basis in which x is negative. A
/// large constant in the objective must hide no change.
/// </summary>
public class LastDigitsTests
{
    private const double Side = -1e-12;

    [Fact]
    public void Refinement_to_the_last_digits_removes_a_violation_that_polishing_leaves()
    {
        Assert.Equal(BasisStatus.Basic, Refined(z: 1000, toLastDigits: false).Basis.ColumnStatus[0]);
        Assert.Equal([0, -Side, 1000], Refined(z: 1000, toLastDigits: true).Point.Value);
    }

    [Fact]
    public void It_leaves_a_violation_that_changes_the_objective_to_exact_arithmetic() =>
        Assert.Equal(BasisStatus.Basic, Refined(z: 0, toLastDigits: true).Basis.ColumnStatus[0]);

    [Fact]
    public void A_time_limit_in_those_pivots_does_not_cost_the_vertex() => Assert.Equal(
        BasisStatus.Basic, Refined(z: 1000, toLastDigits: true, new(canceled: true)).Basis.ColumnStatus[0]);

    private static RoundedVertex Refined(double z, bool toLastDigits, CancellationToken token = default)
    {
        var row = new SparseMatrix(1, [0, 1, 2, 2], [0, 0], [1, -1]);
        var program = new LinearProgram(row, [1, 2, 1], 1e6, [0, 0, z], [9, 9, z], [Side], [Side]);
        var solver = new SimplexSolver(program, Scales.None(program), new WorkMeter(token))
        {
            RefinesToLastDigits = toLastDigits,
        };
        BasisStatus[] columns = [BasisStatus.Basic, BasisStatus.AtLower, BasisStatus.AtLower];
        solver.StartFrom(new Basis(columns, [BasisStatus.AtLower]));

        var vertex = Assert.IsType<SimplexResult.Optimal>(solver.Finish()).Vertex;

        Assert.True(solver.Solution.HasBasis(vertex.Basis));
        return vertex;
    }
}
