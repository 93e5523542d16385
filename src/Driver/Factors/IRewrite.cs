using ParallelLp.ParallelCholesky;

namespace ParallelLp.Driver.Factors;

/// <summary>
/// A way round the dense columns of B: a sparser matrix to factor, and how its factor solves with the first.
/// </summary>
internal interface IRewrite
{
    MatrixForm Form { get; }

    /// <summary>The number of dense columns that it treats.</summary>
    int DenseCount { get; }

    IFactor Around(IFactor inner);
}
