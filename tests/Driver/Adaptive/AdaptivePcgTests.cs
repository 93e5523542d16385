using ParallelLp.Core.Generators;

namespace ParallelLp.Tests.Adaptive;

public class AdaptivePcgTests
{
    private static readonly Model Flow = ProblemGenerator.Create("multicommodity", 300, 1);
    private static readonly SolverOptions Adaptive = Solves.Serial with { LinearSolver = LinearSolver.AdaptivePcg };

    [Fact]
    public void It_reaches_the_same_optimum_with_fewer_factorisations()
    {
        var direct = Solver.Solve(Flow, Solves.Serial);
        var (result, notes) = Solves.WithNotes(Flow, Adaptive);
        result.AssertOptimal(direct.Objective!.Value);
        Assert.Empty(notes);
        Assert.InRange(result.Statistics.Factorizations, 1, 0.85 * direct.Statistics.Factorizations);
    }

    [Fact]
    public void It_resumes_to_the_same_bits_though_its_factor_is_older_than_the_checkpoint()
    {
        var whole = Solver.Solve(Flow, Adaptive);
        string saved = Path.GetTempFileName();
        try
        {
            foreach (int stop in (int[])[3, 4, 5, whole.Iterations - 2])
            {
                Solver.Solve(Flow, Adaptive with { IterationLimit = stop, CheckpointFile = saved });
                Solver.Solve(Flow, Adaptive with { ResumeFile = saved, Threads = 2 }).AssertSameBits(whole);
            }
        }
        finally
        {
            File.Delete(saved);
        }
    }
}
