using System.Numerics;
using ParallelLp.Driver.Session;
using ParallelLp.Ranks.Groups;
using ParallelLp.Reporting.Records;
using ParallelLp.Tests.Support;
using static ParallelLp.Tests.Support.DenseLp;

namespace ParallelLp.Tests.Session;

public class ExactStageTests
{
    private static readonly SolverOptions Exact = Solves.Serial with { Exact = true };

    [Fact]
    public void A_model_from_arrays_is_taken_as_its_doubles()
    {
        var result = Solves.Of(Of([1], [[3]], [0.1], [Inf]), Exact);
        var value = Assert.Single(result.Certificate!.Values);
        Assert.Equal((3602879701896397, 3 * (BigInteger.One << 55)), (value.Numerator, value.Denominator));
        Assert.Equal(value, result.Certificate.Objective);
        Assert.Equal("1/3", Assert.Single(result.Certificate.Duals).ToString());
        Assert.Equal(value.ToDouble(), result.Values.Span[0]);
    }

    [Fact]
    public void A_model_from_a_file_is_taken_as_its_decimals_in_either_sense()
    {
        using var text = new MemoryStream([.. "Minimize\n x + 0.5\nSubject To\n 0.1 <= 3 x <= 0.7\nEnd"u8]);
        var model = Model.Read(text);
        Assert.Equal("8/15", Solver.Solve(model, Exact).Certificate!.Objective.ToString());
        var highest = Solver.Solve(model.WithSense(ObjectiveSense.Maximize), Exact with { Crossover = Crossover.Off });
        Assert.Equal(["11/15", "1/3"], [$"{highest.Certificate!.Objective}", $"{highest.Certificate.Duals[0]}"]);
        Assert.Equal(11.0 / 15, highest.Objective);
        Assert.NotNull(highest.Basis);
    }

    [Fact]
    public void Each_status_has_its_vectors_and_the_result_their_nearest_doubles()
    {
        static double[] Nearest(IReadOnlyList<Fraction> vector) => [.. vector.Select(entry => entry.ToDouble())];
        var infeasible = Solves.Of(PlantedLp.Infeasible(5, 20, 30), Exact);
        infeasible.AssertInfeasible();
        Assert.Equal(Nearest(infeasible.Certificate!.Ray), infeasible.Ray.ToArray());
        Assert.Empty(infeasible.Certificate.Values);

        var unbounded = Solves.Of(PlantedLp.Unbounded(5, 20, 30), Exact);
        unbounded.AssertUnbounded();
        Assert.Equal(Nearest(unbounded.Certificate!.Ray), unbounded.Ray.ToArray());
        Assert.Equal(Nearest(unbounded.Certificate.Values), unbounded.Values.ToArray());
        Assert.Null(unbounded.Certificate.Objective);
    }

    [Fact]
    public void A_signal_during_the_exact_solve_leaves_the_ordinary_answer()
    {
        var (program, _, objective) = PlantedLp.Optimal(5, 20, 30);
        using var signal = new CancellationTokenSource();
        using var group = ProcessGroup.Alone();
        var result = SolveSession.Solve(PlantedLp.AsModel(program), Exact, group, new Stopper(signal), signal.Token);
        result.AssertOptimal(objective);
        Assert.Null(result.Certificate);
        Assert.Contains("not exact", Assert.Single(result.Warnings));
    }

    private sealed class Stopper(CancellationTokenSource signal) : ISolveObserver
    {
        public void Began(Phase phase)
        {
            if (phase == Phase.Exact)
                signal.Cancel();
        }
    }
}
