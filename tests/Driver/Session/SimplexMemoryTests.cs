using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Session;

/// <summary>A limit that is enough for the interior-point method, and too little for the simplex method.</summary>
public sealed class SimplexMemoryTests
{
    private const int Items = 20_000;

    private static readonly SolverOptions Limited = Solves.Serial with { MemoryLimit = 50 << 20 };

    private readonly Model model = Purchases();

    [Fact]
    public void Crossover_that_nobody_asked_for_is_skipped()
    {
        var result = Solver.Solve(model, Limited);
        Assert.Equal((SolveStatus.Optimal, null), (result.Status, result.Basis));
        Assert.Equal(Items, result.Objective!.Value, 1e-3);
    }

    [Theory]
    [InlineData(Method.Simplex, Crossover.Auto)]
    [InlineData(Method.Pcx, Crossover.On)]
    public void Pivots_that_were_asked_for_are_refused_unless_they_fit(Method method, Crossover crossover)
    {
        var options = Limited with { Method = method, Crossover = crossover };
        var fault = Assert.Throws<SolverException>(() => Solver.Solve(model, options));
        Assert.Equal(FaultKind.Memory, fault.Kind);
        Assert.Matches(@"the simplex method would need at least \d+ MiB, and may use 50 MiB", fault.Message);
        Assert.NotNull(Solver.Solve(model, options with { MemoryLimit = 120 << 20 }).Basis);
    }

    /// <summary>Presolve solves it, so it needs no Cholesky factor.</summary>
    private static Model Purchases()
    {
        var builder = new ModelBuilder();
        for (int item = 0; item < Items; item++)
            builder.AddConstraint($"need{item}", [(2, builder.AddVariable($"buy{item}", cost: 1))], lower: 2);
        return builder.Build();
    }
}
