using ParallelLp.Core.Formats;
using ParallelLp.Core.Generators;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Checkpoints;

public sealed class CheckpointTests : IDisposable
{
    private const double PlanOptimum = 272.7752688172043;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();
    private readonly Model model = PlantedLp.AsModel(PlantedLp.Optimal(3, 60, 90).Program);

    private string Saved => Path.Combine(folder.FullName, "state");

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData(Method.Pcx)]
    [InlineData(Method.Lipsol)]
    [InlineData(Method.Barrier)]
    public void A_solve_resumes_to_the_same_bits_from_every_iteration(Method method) =>
        ResumeEverywhere(model, Solves.Serial with { Method = method });

    [Fact]
    public void So_does_the_search_for_a_ray()
    {
        foreach (var crossover in (Crossover[])[Crossover.Auto, Crossover.Off])
        {
            var options = Solves.Serial with { Presolve = false, Crossover = crossover };
            ResumeEverywhere(PlantedLp.AsModel(PlantedLp.Infeasible(4, 30, 40)), options);
            ResumeEverywhere(PlantedLp.AsModel(PlantedLp.Unbounded(4, 30, 40)), options);
        }
    }

    [Fact]
    public void A_full_disk_costs_only_the_checkpoint()
    {
        var result = Solver.Solve(model, Solves.Serial with { CheckpointFile = "/dev/full" });

        Assert.Equal(Solver.Solve(model, Solves.Serial).Objective, result.Objective);
        Assert.StartsWith("/dev/full: error: cannot be", Assert.Single(result.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Any_damaged_byte_or_cut_is_refused()
    {
        Solver.Solve(model, Solves.Serial with { IterationLimit = 2, CheckpointFile = Saved });
        var whole = File.ReadAllBytes(Saved);
        foreach (int place in (int[])[0, 9, 15, 40, whole.Length / 2, whole.Length - 1])
        {
            File.WriteAllBytes(Saved, [.. whole[..place], (byte)(whole[place] ^ 1), .. whole[(place + 1)..]]);
            Refusal(model, Solves.Serial);
            File.WriteAllBytes(Saved, whole[..place]);
            Refusal(model, Solves.Serial);
        }
    }

    [Fact]
    public void Another_model_or_other_numerical_options_are_refused()
    {
        Solver.Solve(model, Solves.Serial with { IterationLimit = 2, CheckpointFile = Saved });
        Assert.Contains("another model", Refusal(model.WithSense(ObjectiveSense.Maximize), Solves.Serial));
        Assert.EndsWith("options: tolerance", Refusal(model, Solves.Serial with { Tolerance = 1e-6 }));
        var other = Solves.Serial with { System = NewtonSystem.Augmented, Scaling = false };
        Assert.EndsWith("options: scaling, system", Refusal(model, other));
    }

    [Theory]
    [InlineData("format-1.checkpoint")]
    [InlineData("format-2.checkpoint")]
    public void A_checkpoint_of_each_released_format_still_opens(string name)
    {
        var sample = Model.Read(Sample("model.mps"));
        var options = new SolverOptions { Presolve = false, Scaling = false, System = NewtonSystem.Normal };
        var (result, notes) = Solves.WithNotes(sample, options with { ResumeFile = Sample(name) });
        result.AssertOptimal(Solver.Solve(sample).Objective!.Value);
        Assert.Equal(["Resumed after iteration 3."], notes);
    }

    [Theory]
    [InlineData("plan-format-1.checkpoint")]
    [InlineData("plan-format-2.checkpoint")]
    [InlineData("plan-format-3.checkpoint")]
    public void So_does_one_that_was_saved_with_presolve_and_scaling(string name)
    {
        var plan = Model.Read(Sample("plan.lp"));
        var (result, notes) = Solves.WithNotes(plan, Solves.Serial with { ResumeFile = Sample(name) });
        result.AssertOptimal(PlanOptimum);
        Assert.NotNull(result.Basis);
        Assert.Equal(["Resumed after iteration 3."], notes);
    }

    /// <summary>These solves went on to later runs because no point meets their tolerance.</summary>
    [Theory]
    [InlineData("plan-format-2-phase-one.checkpoint", 44, "It starts again.")]
    [InlineData("plan-format-2-careful.checkpoint", 48, "It starts again.")]
    [InlineData("plan-format-3-homogeneous.checkpoint", 46, "Resumed after iteration 46.")]
    public void One_from_a_later_run_keeps_its_best_point_and_goes_on(string name, int iterations, string lastNote)
    {
        var options = Solves.Serial with { ResumeFile = Sample(name), Tolerance = 1e-300 };
        var (result, notes) = Solves.WithNotes(
            Model.Read(Sample("plan.lp")), options with { IterationLimit = iterations + 1 });

        Assert.Equal((SolveStatus.IterationLimit, iterations + 1), (result.Status, result.Iterations));
        Assert.Equal(PlanOptimum, result.Objective!.Value, 1e-9);
        Assert.Contains("homogeneous", notes[0]);
        Assert.EndsWith(lastNote, notes[1]);
    }

    [Fact]
    public void A_run_that_did_not_fold_carries_on_unfolded_under_the_default()
    {
        using var file = new MemoryStream();
        ProblemGenerator.Write("qap", 6, 1, file);
        file.Position = 0;
        var symmetric = ModelReader.Read(file, "qap.mps", new());
        var unfolded = Solves.Serial with { Symmetry = false };
        var whole = Solver.Solve(symmetric, unfolded);
        Assert.True(Solver.Solve(symmetric).Statistics.Factor.Order < whole.Statistics.Factor.Order);

        Solver.Solve(symmetric, unfolded with { IterationLimit = 2, CheckpointFile = Saved });
        Solver.Solve(symmetric, Solves.Serial with { IterationLimit = 3, ResumeFile = Saved, CheckpointFile = Saved });
        var (result, notes) = Solves.WithNotes(symmetric, Solves.Serial with { ResumeFile = Saved });
        Assert.Equal(["Resumed after iteration 3."], notes);
        result.AssertSameBits(whole);
    }

    private static string Sample(string name) => Path.Combine(AppContext.BaseDirectory, "Checkpoints", "Samples", name);

    private void ResumeEverywhere(Model problem, SolverOptions options)
    {
        var whole = Solver.Solve(problem, options);
        for (int stop = 0; stop < whole.Iterations; stop++)
        {
            var part = Solver.Solve(problem, options with { IterationLimit = stop, CheckpointFile = Saved });
            Assert.Equal(SolveStatus.IterationLimit, part.Status);
            Solver.Solve(problem, options with { ResumeFile = Saved, Threads = 2 }).AssertSameBits(whole);
        }
    }

    private string Refusal(Model problem, SolverOptions options)
    {
        var fault = Assert.Throws<SolverException>(() => Solver.Solve(problem, options with { ResumeFile = Saved }));
        Assert.Equal((FaultKind.Input, Saved), (fault.Kind, fault.File));
        return fault.Cause;
    }
}
