namespace ParallelLp.Driver.Methods;

/// <summary>The scalars that the <see cref="HomogeneousMethod"/> adds to an iterate.</summary>
/// <param name="Tau">The τ that the iterate would have, had it not been divided by τ after every step.</param>
/// <param name="Kappa">The slack κ of the duality gap, after those divisions.</param>
/// <param name="FirstKappa">κ at the starting point.</param>
/// <param name="Remaining">The share of the first residuals that the steps have left. It falls on any model.</param>
internal readonly record struct Embedding(double Tau, double Kappa, double FirstKappa, double Remaining)
{
    /// <summary>Those of any other method.</summary>
    public static Embedding None => new(1, 0, 1, 1);

    /// <summary>
    /// It falls to zero on the way to an optimum. On the way to a ray it grows without end, and is about the factor by
    /// which the ray outweighs the rest of the iterate.
    /// </summary>
    public double Growth => Kappa / FirstKappa;
}
