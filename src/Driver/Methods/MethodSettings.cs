namespace ParallelLp.Driver.Methods;

/// <summary>The choices that shape an iteration. Rank 0 makes them, and every rank gets a copy.</summary>
/// <param name="Method">The interior-point method.</param>
/// <param name="Tolerance">The relative error that it aims at.</param>
/// <param name="Refines">Whether solves are refined when their residual asks for it.</param>
/// <param name="PcgBudget">For the adaptive solver, a factorisation's cost in steps of conjugate gradients.</param>
/// <param name="CgBudget">The same where the first iterations may do without a factor.</param>
/// <param name="Correctors">The most Gondzio correctors in one iteration.</param>
/// <param name="PrimalWeight">What the primal error is multiplied by, if it has a tolerance of its own.</param>
/// <param name="DualWeight">The same for the dual error.</param>
/// <param name="CentringExponent">That of <see cref="PcxTuning"/>.</param>
/// <param name="StepFactor">Likewise.</param>
internal readonly record struct MethodSettings(
    Method Method,
    double Tolerance,
    bool Refines,
    int? PcgBudget,
    int? CgBudget,
    int Correctors,
    double PrimalWeight,
    double DualWeight,
    double? CentringExponent,
    double? StepFactor);
