using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Vectors;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Methods;

/// <summary>
/// Mehrotra's starting point. The least-squares point has its v and z raised until all are positive, and then by as
/// much again as makes all v·z of like size.
/// </summary>
internal static class MehrotraStart
{
    /// <summary>
    /// A bound this many times further off than any x is large would swamp the sums, so it is centred apart.
    /// </summary>
    private const double Far = 1e3;

    /// <summary>The least shift, for a problem whose least-squares point has no x or no z to speak of.</summary>
    private const double LeastShift = 1e-2;

    public static void Place(MethodState state)
    {
        LeastSquaresPoint.Place(state);
        var (form, point) = (state.Form, state.Point);
        double far = Far * (1 + state.Space.Columns.Magnitude(point.X));
        var (primalShift, dualShift, complementarity) = Shifts(state, far);
        for (int slot = 0; slot < form.Bound.Length; slot++)
        {
            if (!form.IsActive(slot))
                continue;
            bool isFar = point.V[slot] > far;
            point.V[slot] += primalShift;
            point.Z[slot] = isFar ? complementarity / point.V[slot] : point.Z[slot] + dualShift;
        }
        for (int j = 0; j < form.Width; j++)
            point.X[j] += form.Kind[j] == ColumnKind.Lower ? primalShift : 0;
    }

    private static (double Primal, double Dual, double Complementarity) Shifts(MethodState state, double far)
    {
        var (bounds, point) = (state.Space.Bounds, state.Point);
        double primal = Math.Max(1.5 * bounds.Largest(-1, point.V), LeastShift);
        double dual = Math.Max(1.5 * bounds.Largest(-1, point.Z), LeastShift);
        var (sumVz, sumV, sumZ, count) = bounds.Tally((state.Form, point, primal, dual, far), static (s, from, to) =>
        {
            var sums = default(Sums);
            for (int slot = from; slot < to; slot++)
            {
                double v = s.point.V[slot] + s.primal, z = s.point.Z[slot] + s.dual;
                if (s.Form.IsActive(slot) && !(s.point.V[slot] > s.far))
                    sums = sums.Then(new Sums(v * z, v, z, 1));
            }
            return sums;
        });
        return count == 0
            ? (primal, dual, Math.Max(dual, 1))
            : (primal + 0.5 * sumVz / sumZ, dual + 0.5 * sumVz / sumV, 2 * sumVz / count);
    }

    private readonly record struct Sums(double Vz, double V, double Z, double Count) : ITally<Sums>
    {
        public Sums Then(in Sums next) => new(Vz + next.Vz, V + next.V, Z + next.Z, Count + next.Count);
    }
}
