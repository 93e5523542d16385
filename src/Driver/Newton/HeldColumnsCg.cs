using System.Runtime.CompilerServices;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Vectors;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Newton;

/// <summary>
/// Solves the KKT system with no factor. With the slacks folded into the rows' diagonal D, the held columns satisfy
/// <code>
/// (Θ⁻¹ + AᵀD⁻¹A)·x = AᵀD⁻¹g − f,    y = D⁻¹(g − Ax).
/// </code>
/// Conjugate gradients solve that, preconditioned by its diagonal, as in the first phase of IPX (Schork and Gondzio).
/// An equality row has no slack, so it gets the least D of any other row, as a proximal term.
/// </summary>
internal sealed class HeldColumnsCg
{
    private readonly Workspace space;
    private readonly ReducedSystem system;
    private readonly DistributedProduct times, transposeTimes, squares;

    /// <summary>The places of the held columns, and how many of them lie before each group of eight places.</summary>
    private readonly int[] held, heldBefore;
    private readonly double[] inverseD, rowImage;
    private readonly double[] inverseDiagonal, residual, search, image;

    public HeldColumnsCg(Workspace space, ReducedSystem system, bool[] isHeld, HeldPart part)
    {
        (this.space, this.system) = (space, system);
        (times, transposeTimes) = (space.Product(part.Entries.Times), space.Product(part.Entries.TransposeTimes));
        squares = space.Product(part.Squares);
        held = [.. Enumerable.Range(0, isHeld.Length).Where(j => isHeld[j])];
        heldBefore = new int[isHeld.Length / Lanes.Width + 1];
        for (int group = 0; group + 1 < heldBefore.Length; group++)
            heldBefore[group + 1] = heldBefore[group] + isHeld.AsSpan(group * Lanes.Width, Lanes.Width).Count(true);
        (inverseD, rowImage) = (space.RowVector(), space.RowVector());
        (inverseDiagonal, residual) = (space.ColumnVector(), space.ColumnVector());
        (search, image) = (space.ColumnVector(), space.ColumnVector());
    }

    /// <summary>After a solve, the x that goes with y in the dual equations.</summary>
    public double[] DualX => image;

    /// <summary>Takes the weights in <see cref="ReducedSystem.InverseTheta"/>.</summary>
    public void Weigh(double delta)
    {
        double[] d = system.FoldSlacks(delta);
        double most = space.Rows.Tally((d, delta), static (s, from, to) =>
        {
            var largest = Eight.Zero;
            for (int i = from; i < to; i += Lanes.Width)
                largest = Lanes.Max(largest, Lanes.Where(s.d.At(i) - Lanes.All(s.delta), Eight.One / s.d.At(i)));
            return new Peak(largest.Largest());
        }).Value;
        space.Rows.Run((d, inverseD, most), static (s, from, to) =>
        {
            for (int i = from; i < to; i += Lanes.Width)
                s.inverseD.Set(i, Lanes.Min(Eight.One / s.d.At(i), Lanes.All(s.most)));
        });
        squares.Add(system.InverseTheta, 1, inverseD, inverseDiagonal);
        foreach (int j in held)
            inverseDiagonal[j] = 1 / inverseDiagonal[j];
    }

    /// <summary>
    /// Iterates until every residual r has Θ·r² within the tolerance, and returns the steps that it took. That is more
    /// than <paramref name="mostSteps"/> if they were not enough. A null g is zero.
    /// </summary>
    /// <param name="f">The right-hand side of the columns.</param>
    /// <param name="g">That of the rows.</param>
    /// <param name="solution">It receives y and x.</param>
    /// <param name="tolerance">The tolerance, given the largest Θ·r² at x = 0.</param>
    /// <param name="mostSteps">The budget.</param>
    public int Solve(double[] f, double[]? g, KktVector solution, Func<double, double> tolerance, int mostSteps)
    {
        var (y, x) = solution;
        system.Eliminate(f, g, x, y);
        space.Rows.Multiply(inverseD, y, y);
        transposeTimes.Add(f, -1, y, residual);
        foreach (int j in held)
            (residual[j], search[j], image[j]) = (-residual[j], 0, 0);

        var (size, error) = Advance(x, 0);
        double allowed = tolerance(error.Value), previous = double.PositiveInfinity;
        int steps = 1;
        for (; !(error.Value <= allowed) && steps <= mostSteps; steps++)
        {
            double curvature = NextDirection(size.Value / previous);
            previous = size.Value;
            (size, error) = Advance(x, size.Value / curvature);
        }

        times.Run(x, new Scaled(inverseD, rowImage));
        space.Rows.Add(y, -1, rowImage);
        system.BackSubstitute(x, y);
        x.CopyTo(DualX, 0);
        foreach (int j in held)
            DualX[j] += residual[j] / system.InverseTheta[j];
        return steps;
    }

    private ReadOnlySpan<int> HeldIn(int from, int to) =>
        held.AsSpan(heldBefore[from / Lanes.Width]..heldBefore[to / Lanes.Width]);

    /// <summary>Finds the next search direction and its image, and returns their product.</summary>
    private double NextDirection(double keep)
    {
        foreach (int j in held)
        {
            search[j] = keep * search[j] + inverseDiagonal[j] * residual[j];
            image[j] = system.InverseTheta[j] * search[j];
        }
        times.Run(search, new Scaled(inverseD, rowImage));
        transposeTimes.Add(image, 1, rowImage, image);
        return space.Columns.Tally(this, static (self, from, to) =>
        {
            double sum = 0;
            foreach (int j in self.HeldIn(from, to))
                sum += self.search[j] * self.image[j];
            return new Total(sum);
        }).Value;
    }

    /// <summary>Steps along the search direction. Returns the preconditioned size of r, and the largest Θ·r².</summary>
    private Both<Total, Peak> Advance(double[] x, double length) =>
        space.Columns.Tally((self: this, x, length), static (s, from, to) =>
        {
            double size = 0, error = 0;
            foreach (int j in s.self.HeldIn(from, to))
            {
                s.x[j] += s.length * s.self.search[j];
                double r = s.self.residual[j] -= s.length * s.self.image[j];
                size += r * r * s.self.inverseDiagonal[j];
                error = Math.Max(error, r * r / s.self.system.InverseTheta[j]);
            }
            return new Both<Total, Peak>(new(size), new(error));
        });

    private readonly struct Scaled(double[] scale, double[] result) : DistributedProduct.IOutput
    {
        public static bool NeedsSize => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(int row, double sum, double size) => result[row] = scale[row] * sum;

        public void Add(int row, double sum, double size) => result[row] += scale[row] * sum;
    }
}
