namespace ParallelLp;

/// <summary>Which unknowns of the step equations are eliminated before the rest are factored.</summary>
public enum NewtonSystem
{
    /// <summary>The form that predicts the fewest flops.</summary>
    Auto,

    /// <summary>The columns are eliminated, which leaves ADAᵀ.</summary>
    Normal,

    /// <summary>The inequality rows are eliminated, which leaves AᵀDA and the equalities.</summary>
    Transposed,

    /// <summary>Nothing is eliminated.</summary>
    Augmented,
}

/// <summary>What is done about columns that would fill ADAᵀ, or rows that would fill AᵀDA.</summary>
public enum DenseColumns
{
    /// <summary>A border, where that predicts fewer flops.</summary>
    Auto,

    /// <summary>They are treated like all others.</summary>
    Off,

    /// <summary>They stay in the factored matrix as a border.</summary>
    Border,

    /// <summary>They are left out of the factor and restored by the Sherman-Morrison-Woodbury formula.</summary>
    Woodbury,

    /// <summary>Each is cut into short copies, which new rows hold equal.</summary>
    Split,
}

/// <summary>The method that does the bulk of a solve.</summary>
public enum Method
{
    /// <summary>Mehrotra's predictor-corrector method with Gondzio's correctors, as in PCx.</summary>
    Pcx,

    /// <summary>The predictor-corrector method of LIPSOL.</summary>
    Lipsol,

    /// <summary>The primal-dual barrier method of LPINT, which has no corrector.</summary>
    Barrier,

    /// <summary>The dual and primal simplex methods alone, on one thread.</summary>
    Simplex,
}

/// <summary>Whether a solve goes on from the interior point to an optimal vertex.</summary>
public enum Crossover
{
    /// <summary>
    /// It does, unless that passes a budget of counted work. <see cref="Method.Lipsol"/> and
    /// <see cref="Method.Barrier"/> keep a point that has converged, as in their papers.
    /// </summary>
    Auto,

    /// <summary>It does, however long that takes.</summary>
    On,

    /// <summary>The interior point is kept. Only a small model whose answer is in doubt gets any pivots.</summary>
    Off,
}

/// <summary>Whether a solve that finds no optimum goes on to the few rows or columns that are the cause.</summary>
public enum ConflictSearch
{
    /// <summary>It does, within a budget of counted work.</summary>
    Auto,

    /// <summary>It does, however long that takes.</summary>
    On,

    /// <summary>
    /// The first ray that proves the status is kept. This suits a loop that expects infeasible models.
    /// </summary>
    Off,
}

/// <summary>How the step equations are solved.</summary>
public enum LinearSolver
{
    /// <summary>A new factor in every iteration.</summary>
    Direct,

    /// <summary>Conjugate gradients on a corrected earlier factor, while that takes fewer flops.</summary>
    AdaptivePcg,
}
