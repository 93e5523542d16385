using ParallelLp.Core.Memory;
using ParallelLp.Domains.Slices;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Methods;
using ParallelLp.Driver.Systems;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Forecasts;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Driver.InteriorPoint;

/// <summary>What the parts of an iteration cost, from counts alone, so that no choice depends on a clock.</summary>
internal static class IterationCost
{
    /// <summary>A core streams about this many bytes in a cycle.</summary>
    private const double BytesPerCycle = 8;

    /// <summary>A matrix entry is an index and a value.</summary>
    private const int EntryBytes = 12;

    /// <summary>The passes over a vector over bounds that one direction takes.</summary>
    private const int VectorPasses = 30;

    /// <summary>The vectors of doubles that the model and the method keep for each row and each bound.</summary>
    private const int VectorsKept = 28;

    /// <summary>What reading, presolve and analysis leave behind, and what a large ordering works in.</summary>
    private const int CopiesLeft = 7, CopiesToOrder = 17;

    /// <summary>By domains, the vectors over bounds and over rows that the method keeps.</summary>
    private const int VectorsPerBound = 24, VectorsPerRow = 15;

    /// <summary>
    /// The bytes for each entry and line of a model by domains: as written, presolved, in the log, and in the check.
    /// </summary>
    private const long KeptPerEntry = 40, KeptPerLine = 100;

    /// <summary>What may be left uncollected beside those.</summary>
    private const long MostGarbage = 10 << 20;

    /// <summary>Correctors stop when they no longer pay, which is after about this many.</summary>
    private const int UsualCorrectors = 4;

    /// <summary>An iteration with no factor saves this many triangular solves too.</summary>
    private const int SolvesSaved = 4;

    /// <summary>Even the first iteration takes some tens of steps of conjugate gradients.</summary>
    private const double LeastCgBudget = 100, MostCgBudget = 1e6;

    private const double InequalitiesPerColumn = 2, EqualitiesPerColumn = 0.1;

    public static int Correctors(StandardForm form, SymbolicFactor symbolic)
    {
        double correctorCost = symbolic.SolveCost + DirectionBytes(form) / BytesPerCycle;
        return WeightedCorrectors.WorthTaking(symbolic.FactorCost / correctorCost);
    }

    /// <summary>
    /// The flops of forming and factoring, over those of one step of preconditioned conjugate gradients.
    /// </summary>
    public static int StepsPerFactorisation(StandardForm form, SymbolicFactor symbolic)
    {
        double entries = symbolic.StoredEntries + form.Size.Nonzeros + form.Size.Height + form.Size.Width;
        return (int)(symbolic.FactorFlops / (4 * entries + 1));
    }

    /// <summary>
    /// What a factorisation and its solves cost in steps of conjugate gradients on the held columns. It is null where
    /// those are unlikely to pay: they need many inequalities for each column, few equalities, and a dear factor.
    /// </summary>
    public static int? CgBudget(Candidate system, SymbolicFactor symbolic)
    {
        var (matrix, blocks) = (system.Matrix, system.Blocks);
        if (symbolic.IsOutline || system.IsDefinite || system.Rewrite is not null || system.EliminatesColumns)
            return null;
        double entries = matrix.Nonzeros - blocks.FoldedColumns.Length + matrix.Rows;
        double steps = (symbolic.FactorCost + SolvesSaved * symbolic.SolveCost)
            / (2 * EntryBytes * entries / BytesPerCycle);
        if (steps < LeastCgBudget)
            return null;

        int inequalities = blocks.FoldedEntries.DistinctBy(entry => entry.Row).Count();
        int held = blocks.HeldColumns.Length, equalities = matrix.Rows - inequalities;
        bool isTall = inequalities >= InequalitiesPerColumn * held && equalities <= EqualitiesPerColumn * held;
        return isTall ? (int)Math.Min(steps, MostCgBudget) : null;
    }

    /// <summary>The work of a usual iteration.</summary>
    public static CountedWork Work(StandardForm form, SymbolicFactor symbolic)
    {
        double entries = 2.0 * symbolic.StoredEntries + 2.0 * form.Size.Nonzeros
            + (double)VectorPasses * form.Size.BoundSlots;
        return new CountedWork(symbolic.FactorFlops, Solves(form, symbolic) * entries);
    }

    public static MethodCost Of(long modelNonzeros, StandardForm form, SymbolicFactor symbolic)
    {
        int solves = Solves(form, symbolic);
        long copy = EntryBytes * modelNonzeros;
        long shared = 2L * EntryBytes * form.Size.Nonzeros
            + (long)VectorsKept * sizeof(double) * (form.Size.Height + form.Size.BoundSlots);
        long left = CopiesLeft * copy + Math.Min(shared + copy, MostGarbage);
        double streamed = StreamedBytes(form, solves);
        return Heap.MakesRoomFor(symbolic.Top.Flops)
            ? new MethodCost(new OtherMemory(copy, shared), left + CopiesToOrder * copy, solves, streamed)
            : new MethodCost(new OtherMemory(copy + left, shared), 0, solves, streamed);
    }

    /// <summary>The same for a model that the ranks keep by domains.</summary>
    public static MethodCost ByDomains(ProgramSize model, StandardForm form, SymbolicFactor outline)
    {
        int solves = Solves(form, outline);
        long shared = 2L * EntryBytes * form.Size.Nonzeros
            + sizeof(double) * (VectorsPerRow * form.Size.Height + VectorsPerBound * form.Size.BoundSlots)
            + KeptPerEntry * model.Nonzeros + KeptPerLine * ((long)model.Rows + model.Columns);
        return new MethodCost(new OtherMemory(0, shared), 0, solves, StreamedBytes(form, solves));
    }

    private static double StreamedBytes(StandardForm form, int solves) => (solves + 2) * DirectionBytes(form);

    private static int Solves(StandardForm form, SymbolicFactor symbolic) =>
        2 + Math.Min(Correctors(form, symbolic), UsualCorrectors);

    private static double DirectionBytes(StandardForm form) =>
        2.0 * EntryBytes * form.Size.Nonzeros + (double)VectorPasses * sizeof(double) * form.Size.BoundSlots;
}
