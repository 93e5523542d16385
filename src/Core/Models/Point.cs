namespace ParallelLp.Core.Models;

/// <summary>
/// A primal and dual point of a <see cref="LinearProgram"/>. The reduced costs are Cost − Aᵀ·Dual.
/// A positive multiplier presses on a lower bound, and a negative one on an upper bound.
/// </summary>
internal sealed record Point(double[] Value, double[] Dual);
