using ParallelLp.Core.Models;
using ParallelLp.Driver.Systems;
using ParallelLp.Simplex;

namespace ParallelLp.Driver.Resolving;

/// <summary>
/// What solves leave for the next: the last optimum, the last choice of system, and two bases.
/// <para>
/// Loops often undo one edit before they make another, as in knock-outs and branching. The model from which the last
/// solve set out is then nearer to the next than the last is. So that parent's basis is kept too, and a solve starts
/// from the basis whose model differs from its own in fewer numbers.
/// </para>
/// </summary>
internal sealed class SolveMemory
{
    private Solved? last, parent;
    private KeptFactor? kept;
    private WarmStart? lastOptimum;

    public SystemMemory Systems { get; } = new();

    /// <summary>
    /// The start that the options give, or else an earlier basis, or null. The factor is handed over and forgotten,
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
        if (last is null || (!options.WantsBasis && options.Method != Method.Simplex))
            return null;

        var nearest = parent is not null && Edits.Count(parent.Program, program) < Edits.Count(last.Program, program)
            ? parent
            : last;
        if (nearest.Vertex?.IfOptimalIn(program) is { } vertex)
        {
            (nearest.Vertex, kept) = (vertex, factor);
            return new Start.StillOptimal(vertex);
        }
        parent = nearest;
        var solver = nearest == last ? factor?.For(model, program)
            : nearest.IsTrusted && nearest.Program.Matrix == program.Matrix ? factor?.At(nearest.Basis, program)
            : null;
        solver?.FollowsEdits = true;
        return solver is null ? nearest.ByNames.For(model) : new Start.Factored(solver);
    }

    /// <summary>The point of the start that the options give, or else the last optimum, or null.</summary>
    public Point? EarlierPoint(Model model, SolverOptions options) => (options.Start ?? lastOptimum)?.PointFor(model);

    public void Keep(SolveResult result)
    {
        if (result.Status == SolveStatus.Optimal)
            lastOptimum = WarmStart.From(result);
    }

    /// <summary>
    /// Takes the solver that decided a model, and the vertex if that was optimal. The basis is worth keeping in any
    /// case, since the next edit is usually small. A solve from a kept factor or vertex looks less hard for doubt, so
    /// those are kept only for a model on which doubles can be trusted.
    /// </summary>
    public void Keep(Model model, SimplexSolver solver, KeptVertex? vertex, bool isTrusted)
    {
        last = new Solved(model, solver.Solution.Form.Program, solver.Solution.Basis, isTrusted)
        {
            Vertex = isTrusted ? vertex : null,
        };
        kept = isTrusted ? new KeptFactor(model, solver) : null;
    }

    /// <summary>A model on which the simplex method ended, with its last basis.</summary>
    private sealed class Solved(Model model, LinearProgram program, Basis basis, bool isTrusted)
    {
        public LinearProgram Program => program;

        public Basis Basis => basis;

        public bool IsTrusted => isTrusted;

        /// <summary>The basis's optimal vertex, in the latest model for which that held.</summary>
        public KeptVertex? Vertex { get; set; }

        public WarmStart ByNames => new(model.PackedColumnNames, model.PackedRowNames, basis);
    }
}
