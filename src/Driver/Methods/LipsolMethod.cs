using ParallelLp.Driver.Iterates;
using ParallelLp.Driver.Vectors;

namespace ParallelLp.Driver.Methods;

/// <summary>
/// The predictor-corrector method of LIPSOL. It centres by the square of the affine step's gain, takes one corrector at
/// full weight, and steps back until no v·z is far below the mean.
/// </summary>
internal sealed class LipsolMethod(MethodState state) : IMethod
{
    /// <summary>No v starts below this, and no z below this share of the norm of c.</summary>
    private const double LeastStart = 100;
    private const double DualMargin = 0.4;

    private const double MostCentring = 0.2;

    /// <summary>Below this error, centring is held to the error's own size, for fast local convergence.</summary>
    private const double EndgameError = 1e-3;

    private const double BoundaryShare = 0.9995;

    /// <summary>The neighbourhood of the central path: every v·z is at least this share of the mean.</summary>
    private const double Neighbourhood = 1e-5;

    private readonly Iterate correction = Iterate.Scratch(state.Space);
    private readonly double rhsNorm = state.Space.Rows.Norm(state.Form.Rhs);
    private readonly double costNorm = state.Space.Columns.Norm(state.Form.Cost);
    private readonly double boundNorm = state.Space.Bounds.Norm(state.Form.Bound);

    public int Correctors => 0;

    public bool DropsPivots => true;

    private static ReadOnlySpan<double> StepsBack => [1, 0.9975, 0.95, 0.9, 0.75, 0.5];

    /// <summary>
    /// The least-squares x with every v raised to one common floor, y = 0, and z a margin above what c needs.
    /// </summary>
    public void Start()
    {
        LeastSquaresPoint.Place(state);
        var (form, point) = (state.Form, state.Point);
        double floor = Math.Max(LeastStart, rhsNorm / LeastStart);
        double margin = Math.Max(DualMargin * costNorm, 1);
        floor = Math.Max(floor, state.Space.Bounds.Largest(-1, point.V));

        Array.Clear(point.Y);
        for (int j = 0; j < form.Width; j++)
        {
            if (!form.HasLower(j))
                continue;
            double cost = form.Cost[j];
            point.V[j] = Math.Max(point.V[j], floor);
            point.X[j] = form.Bound[j] + point.V[j];
            point.Z[j] = cost > 0 ? cost + margin : Math.Max(margin, -cost);
            if (form.HasUpper(j))
            {
                point.V[form.Width + j] = Math.Max(form.Bound[form.Width + j] - point.X[j], floor);
                point.Z[form.Width + j] = point.Z[j] - cost;
            }
        }
    }

    public void FindDirection(Iterate direction)
    {
        state.Newton.Direction(new TowardTarget(state.Point, 0), direction);
        double mu = state.Residuals.Mu, error = Error();
        var affineSteps = state.RatioTest.Steps(direction).AtMost(1);
        double gain = mu > 0 ? state.RatioTest.MeanComplementarity(direction, affineSteps) / mu : 0;
        double centring = Math.Min(gain * gain, error < EndgameError ? error : MostCentring);
        state.Newton.Correction(new SecondOrder(direction, Math.Max(centring * mu, state.Floor.Target)), correction);
        direction.Advance(correction, new PrimalDual(1, 1));
    }

    public PrimalDual StepAlong(Iterate direction)
    {
        var longest = state.RatioTest.Steps(direction).Times(BoundaryShare).AtMost(1);
        var step = longest;
        foreach (double share in StepsBack)
        {
            step = longest.Times(share);
            double least = state.RatioTest.LeastComplementarity(direction, step);
            if (least >= Neighbourhood * state.RatioTest.MeanComplementarity(direction, step))
                break;
        }
        return step;
    }

    /// <summary>
    /// The total relative error: the sum of the three residuals' norms and the gap, each over its own scale.
    /// </summary>
    public double Error()
    {
        var (space, residuals) = (state.Space, state.Residuals);
        double primal = space.Rows.Norm(residuals.Primal) / Math.Max(1, rhsNorm);
        double dual = space.Columns.Norm(residuals.Dual) / Math.Max(1, costNorm);
        double bound = space.Bounds.Norm(residuals.Bound) / Math.Max(1, boundNorm);
        return primal + dual + bound + residuals.Errors.Gap;
    }
}
