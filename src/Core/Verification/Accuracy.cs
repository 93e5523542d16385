namespace ParallelLp;

/// <summary>The relative errors of a point on the model as written, each the worst over its rows or columns.</summary>
/// <param name="Primal">The worst violation of a row or bound, relative to 1 + the size of its own terms.</param>
/// <param name="Dual">The worst multiplier of the wrong sign, relative to 1 + the size of its own terms.</param>
/// <param name="Gap">The difference of the primal and dual objectives, relative to 1 + the objective's size.</param>
public readonly record struct Accuracy(double Primal, double Dual, double Gap)
{
    /// <summary>The largest of the three, or NaN if any is.</summary>
    internal double Worst => Math.Max(Primal, Math.Max(Dual, Gap));
}
