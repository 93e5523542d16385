using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Simplex.Refinement;

namespace ParallelLp.Driver.Certificates;

/// <summary>Turns what is nearly a ray of a program into one that proves its status.</summary>
internal static class RayFinder
{
    /// <summary>A Farkas certificate near some row multipliers, or null.</summary>
    public static double[]? Certificate(LinearProgram program, double[] multipliers)
    {
        double[] ray = Optimality.RightSigns(program.RowLower, program.RowUpper, multipliers);
        if (!TryNormalise(ray) || Rays.InfeasibilityGain(program, ray) is not (> 0 and var gain))
            return null;
        bool Proves() => Rays.ProvesInfeasible(program, ray);
        if (!Proves())
        {
            var (columns, lower, upper) = (program.Matrix, program.Lower, program.Upper);
            RayCleaner.Clean(columns, (j, sum) => MeetsBound(sum, lower[j], upper[j]), ray, gain);
        }
        return Checked(ray, Proves);
    }

    /// <summary>An improving direction near some values, or null.</summary>
    public static double[]? Direction(LinearProgram program, double[] values)
    {
        double[] ray = [.. values.Select((x, j) => MeetsBound(x, program.Lower[j], program.Upper[j]) ? 0 : x)];
        if (!TryNormalise(ray) || -Optimality.Objective(program with { Constant = 0 }, ray) is not (> 0 and var gain))
            return null;
        bool Proves() => Rays.ProvesUnbounded(program, ray);
        if (!Proves())
        {
            var (rows, lower, upper) = (program.Matrix.Transposed, program.RowLower, program.RowUpper);
            RayCleaner.Clean(rows, (i, sum) => !MeetsBound(sum, lower[i], upper[i]), ray, gain);
        }
        return Checked(ray, Proves);
    }

    private static bool MeetsBound(double move, double lower, double upper) =>
        double.IsFinite(move > 0 ? upper : lower);

    private static bool TryNormalise(double[] ray)
    {
        if (!Array.TrueForAll(ray, double.IsFinite))
            return false;
        Rays.Normalise(ray);
        return true;
    }

    /// <summary>Huge bounds magnify a ray's rounding, which one of whole numbers does not have.</summary>
    private static double[]? Checked(double[] ray, Func<bool> proves)
    {
        Rays.Normalise(ray);
        return proves() || (ray.Any(entry => entry != 0) && WholeRatios.TryRound(ray) && proves()) ? ray : null;
    }
}
