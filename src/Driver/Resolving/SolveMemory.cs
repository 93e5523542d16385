using ParallelLp.Core.Models;
using ParallelLp.Driver.Systems;
using ParallelLp.Simplex;

namespace ParallelLp.Driver.Resolving;

/// <summary>What one solve leaves for the next: its basis, that basis's factor, and its choice of system.</summary>
internal sealed class SolveMemory
{
    private WarmStart? lastBasis;
    private KeptFactor? kept;

    public SystemMemory Systems { get; } = new();

    /// <summary>
    /// The start that the options give, or else the last basis, or null. The factor is handed over and forgotten,
    /// because a solve that is stopped may leave it half made.
    /// </summary>
    public Start? TakeStart(Model model, LinearProgram program, SolverOptions options)
    {
        var factor = kept;
        kept = null;
        if (options.StartBasis is { } basis)
            return new Start.AtBasis(basis);
        if (options.Start is { } given)
            return given.For(model);
        if (!options.WantsBasis && options.Method != Method.Simplex)
            return null;
        return factor?.For(model, program) is { } solver ? new Start.Factored(solver) : lastBasis?.For(model);
    }

    /// <summary>
    /// Takes the solver that decided a model. Its basis is worth keeping even if that model had no optimum, since the
    /// next edit often undoes the last. A solve from the factor looks less hard for doubt, so that is kept only for a
    /// model on which doubles can be trusted.
    /// </summary>
    public void Keep(Model model, SimplexSolver solver, bool withFactor)
    {
        lastBasis = new WarmStart(model.PackedColumnNames, model.PackedRowNames, solver.Solution.Basis);
        kept = withFactor ? new KeptFactor(model, solver) : null;
    }
}
