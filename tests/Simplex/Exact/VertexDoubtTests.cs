using ParallelLp.Core.Exact;
using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Sparse;
using ParallelLp.Simplex.Bases;
using ParallelLp.Simplex.Exact.Doubt;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Tests.Exact;

public class VertexDoubtTests
{
    [Theory]
    [InlineData(0, false)]
    [InlineData(-1e-34, true)]
    public void A_violation_as_small_as_noise_raises_doubt_only_if_it_is_real(double side, bool isReal)
    {
        var solution = Solved(side);
        solution.Value[1] = -1e-34;
        var decimals = ExactProgram.OfDecimals(solution.Form.Program, Numeral.ShortDigits);
        using var early = new EarlyModularVertex(solution, long.MaxValue, CancellationToken.None);
        var known = Assert.IsType<ModularVertex>(early.For(solution.Status));

        var expected = isReal ? DoubtLevel.Serious : DoubtLevel.None;
        Assert.Equal(expected, new VertexDoubt(solution).Measure(decimals, new WorkMeter()));
        Assert.Equal(expected, new VertexDoubt(solution).Measure(decimals, new WorkMeter(), known));
    }

    [Theory]
    [InlineData(1e-34 / 3, false, nameof(DoubtLevel.Slight))]
    [InlineData(1e-34 / 3, true, nameof(DoubtLevel.None))]
    [InlineData(1e-34, true, nameof(DoubtLevel.Serious))]
    public void Only_an_inexact_zero_among_computed_numbers_can_be_ignored(double side, bool ignores, string expected)
    {
        var solution = Solved(side);
        solution.Value[1] = 0;
        var decimals = ExactProgram.OfDecimals(solution.Form.Program, Numeral.ShortDigits);

        var level = new VertexDoubt(solution) { IgnoresSlight = ignores }.Measure(decimals, new WorkMeter());

        Assert.Equal(expected, level.ToString());
    }

    [Fact]
    public void An_early_modular_vertex_serves_no_other_basis()
    {
        var solution = Solved(0);
        using var early = new EarlyModularVertex(solution, long.MaxValue, CancellationToken.None);
        solution.StartFromLogicals();
        Assert.Null(early.For(solution.Status));
    }

    /// <summary>The basis of x = 1 and y = side, with x, y ≥ 0.</summary>
    private static BasicSolution Solved(double side)
    {
        var identity = new SparseMatrix(2, [0, 1, 2], [0, 1], [1, 1]);
        var program = new LinearProgram(identity, [1, 1], 0, [0, 0], [9, 9], [1, side], [1, side]);
        var solution = new BasicSolution(new ComputationalForm(program, Scales.None(program)), new WorkMeter());
        solution.StartFrom(
            new Basis([BasisStatus.Basic, BasisStatus.Basic], [BasisStatus.AtLower, BasisStatus.AtLower]));
        solution.Recompute();
        return solution;
    }
}
