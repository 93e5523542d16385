using ParallelLp.Driver.Newton;

namespace ParallelLp.Driver.Methods;

/// <summary>The points that satisfy the equations with the least change, from which starting points are made.</summary>
internal static class LeastSquaresPoint
{
    private const double Delta = 1e-10;

    /// <summary>
    /// Sets x to the solution of Ax = b that is nearest to the point of the box nearest to zero, and y to make
    /// c − Aᵀy least. v and z then complete the equations, with whatever signs that takes.
    /// </summary>
    public static void Place(MethodState state)
    {
        var (form, point) = (state.Form, state.Point);
        Array.Fill(state.System.InverseTheta, 1);
        state.Solver.Prepare(Regularisation.First(state.System.IsDefinite) with { Dual = Delta }, goal: null, []);

        // The residuals have yet to be measured, so their vector is free.
        var f = state.Residuals.Dual;
        for (int j = 0; j < form.Width; j++)
        {
            double upper = form.HasUpper(j) ? form.Bound[form.Width + j] : double.MaxValue;
            f[j] = form.HasLower(j) ? -Math.Min(Math.Max(0, form.Bound[j]), upper) : 0;
        }
        state.Solver.Solve(f, form.Rhs, point.X, point.Y);

        var negativeReducedCost = f;
        state.Solver.Solve(form.Cost, null, negativeReducedCost, point.Y);
        for (int j = 0, upper = form.Width; j < form.Width; j++, upper++)
        {
            if (form.HasLower(j))
                (point.V[j], point.Z[j]) = (point.X[j] - form.Bound[j], -negativeReducedCost[j]);
            if (!form.HasUpper(j))
                continue;
            point.V[upper] = form.Bound[upper] - point.X[j];
            point.Z[j] /= 2;
            point.Z[upper] = -point.Z[j];
        }
    }
}
