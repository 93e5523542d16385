using ParallelLp.Core.Models;
using ParallelLp.Tests.Support;
using static ParallelLp.Tests.Support.DenseLp;

namespace ParallelLp.Tests.Session;

/// <summary>Models in which a large number stands for infinity.</summary>
public class FarBoundTests
{
    public static TheoryData<double, bool> Cases => new()
    {
        { 1e9, true }, { 1e9, false }, { 1e12, true }, { 1e12, false }, { 1e15, true }, { 1e15, false },
    };

    [Theory]
    [MemberData(nameof(Cases))]
    public void An_optimal_face_that_reaches_them_costs_no_digits(double far, bool presolve)
    {
        var program = Of([3, -7, 4, 1], [[3, -7, 4, 0], [1, 2, -3, 1], [1, 1, 1, -1]], [1.1, -5, 2], [Inf, Inf, Inf]);
        Solve(program, far, presolve).AssertOptimal(1.1);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_point_out_at_them_hides_no_contradiction(double far, bool presolve)
    {
        var program = Of([-1, -1, -1], [[1, -1, 0], [0, 1, -1], [-1, 0, 1]], [0.5, 0, 0], [Inf, Inf, Inf]);
        Solve(program, far, presolve).AssertInfeasible();
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void They_still_stop_an_objective_that_nothing_else_does(double far, bool presolve) =>
        Solve(Of([-1, -1, -1], [[1, -2, 0], [0, 1, -2]], [0, 0], [Inf, Inf]), far, presolve).AssertOptimal(-1.75 * far);

    private static SolveResult Solve(LinearProgram program, double far, bool presolve) => Solves.Of(
        program with { Upper = Array.ConvertAll(program.Upper, _ => far) }, Solves.Serial with { Presolve = presolve });
}
