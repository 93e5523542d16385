using ParallelLp.Core.Generators;
using ParallelLp.Driver.Session;
using ParallelLp.Reporting.Records;
using ParallelLp.Tests.InteriorPoint;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Session;

/// <summary>Whole solves of a model that is cut into domains, against those of the same model taken whole.</summary>
public class DomainTests
{
    private const string CutNote = "The model falls into";

    private static readonly Model Plan = ProblemGenerator.Create("stochastic", 64, seed: 1);
    private static readonly double Optimum = Solver.Solve(Plan, Solves.Serial).Objective!.Value;
    private static readonly SolverOptions ByDomains = Solves.Serial with { Domains = 8 };

    [Theory]
    [InlineData(Crossover.Off, true)]
    [InlineData(Crossover.Auto, true)]
    [InlineData(Crossover.Auto, false)]
    public void It_has_the_same_optimum_and_the_same_bits_on_any_ranks(Crossover crossover, bool presolves)
    {
        var options = ByDomains with { Crossover = crossover, Presolve = presolves };

        var alone = Cut(Plan, options);

        alone.AssertOptimal(Optimum);
        Assert.Equal(crossover != Crossover.Off, alone.Basis is not null);
        Run.OnRanks(3, group => SolveSession.Solve(Plan, options with { Threads = 2 }, group, new Silent(), default)
            .AssertSameBits(alone));
    }

    [Fact]
    public void A_maximum_has_its_prices_in_its_own_sense()
    {
        var negated = Plan.Written with { Cost = [.. Plan.Written.Cost.Select(cost => -cost)], Constant = 5 };
        var model = PlantedLp.AsModel(negated).WithSense(ObjectiveSense.Maximize);

        Cut(model, ByDomains with { Crossover = Crossover.Off }).AssertOptimal(5 - Optimum);
    }

    [Fact]
    public void An_option_that_needs_the_whole_matrix_still_has_presolve_by_domains() =>
        Cut(Plan, ByDomains with { Ordering = OrderingMethod.MinimumDegree }).AssertOptimal(Optimum);

    [Fact]
    public void Demand_that_only_all_plants_together_cannot_meet_is_infeasible()
    {
        // No demand may be missed, and the budget is a tenth.
        var program = Plan.Written;
        double[] upper = [.. program.Upper.Select((bound, j) => program.Matrix.Count(j) == 1 ? 0 : bound)];
        double[] sides = [program.RowUpper[0] / 10, .. program.RowUpper[1..]];

        Cut(PlantedLp.AsModel(program with { Upper = upper, RowUpper = sides }), ByDomains).AssertInfeasible();
    }

    [Fact]
    public void A_gain_that_needs_a_link_and_a_domain_together_is_unbounded()
    {
        // Capacity has no limit, and one route pays more than the capacity costs.
        var program = Plan.Written;
        int route = Enumerable.Range(0, program.Columns).Last(j => program.Matrix.Count(j) == 2);
        var endless = program with
        {
            Cost = [.. program.Cost.Select((cost, j) => j == route ? -1000 : cost)],
            Upper = [.. program.Upper.Select(_ => DenseLp.Inf)],
            RowUpper = [DenseLp.Inf, .. program.RowUpper[1..]],
        };

        Cut(PlantedLp.AsModel(endless), ByDomains).AssertUnbounded();
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Crossed_bounds_in_a_domain_are_named(bool presolves)
    {
        double[] lower = [.. Plan.Written.Lower[..^1], 2], upper = [.. Plan.Written.Upper[..^1], 1];
        var model = PlantedLp.AsModel(Plan.Written with { Lower = lower, Upper = upper });

        var result = Solver.Solve(model, ByDomains with { Presolve = presolves });

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Contains($"x{lower.Length - 1}", result.Explanation);
    }

    [Fact]
    public void A_checkpoint_of_a_solve_without_domains_keeps_its_best_point_and_goes_on()
    {
        string path = Path.GetTempFileName();
        try
        {
            var whole = Solver.Solve(Plan, Solves.Interior with { CheckpointFile = path });

            var (result, notes) =
                Solves.WithNotes(Plan, ByDomains with { Crossover = Crossover.Off, ResumeFile = path });

            result.AssertOptimal(Optimum);
            Assert.Contains(notes, note => note.StartsWith(CutNote, StringComparison.Ordinal));
            Assert.Contains(notes, note => note.Contains("best point is kept", StringComparison.Ordinal));
            Assert.True(result.Iterations >= whole.Iterations);
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Theory]
    [InlineData((int)Phase.Cut)]
    [InlineData((int)Phase.Presolve)]
    [InlineData((int)Phase.Order)]
    [InlineData((int)Phase.Distribute)]
    [InlineData((int)Phase.Crossover)]
    public void A_signal_in_any_phase_stops_all_ranks_in_good_order(int phase) => Run.OnRanks(3, group =>
    {
        using var signal = new CancellationTokenSource();

        var result = SolveSession.Solve(Plan, ByDomains, group, new Interrupter((Phase)phase, signal), signal.Token);

        Assert.Equal(SolveStatus.Interrupted, result.Status);
        Assert.True(group.IsListening);
    });

    private static SolveResult Cut(Model model, SolverOptions options)
    {
        var (result, notes) = Solves.WithNotes(model, options);
        Assert.Contains(notes, note => note.StartsWith(CutNote, StringComparison.Ordinal));
        return result;
    }

    private sealed class Silent : ISolveObserver;

    private sealed class Interrupter(Phase at, CancellationTokenSource signal) : ISolveObserver
    {
        public void Began(Phase phase)
        {
            if (phase == at)
                signal.Cancel();
        }
    }
}
