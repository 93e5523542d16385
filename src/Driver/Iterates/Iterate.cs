using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Vectors;

namespace ParallelLp.Driver.Iterates;

/// <summary>
/// A point of the method, or a direction from one. At a solution, Ax = b and Aᵀy + z(lower) − z(upper) = c, each v is
/// the distance from x to its bound, and the complementarity v·z is zero. The method keeps v and z positive.
/// </summary>
internal sealed class Iterate(Workspace space)
{
    public double[] X { get; } = space.ColumnVector();

    public double[] Y { get; } = space.RowVector();

    public double[] V { get; } = space.BoundVector();

    public double[] Z { get; } = space.BoundVector();

    /// <summary>A direction that is found afresh in each iteration.</summary>
    public static Iterate Scratch(Workspace space)
    {
        var direction = new Iterate(space);
        foreach (double[] vector in (double[][])[direction.X, direction.Y, direction.V, direction.Z])
            space.Scratch(vector);
        return direction;
    }

    /// <summary>Adds a direction, with one length for x and v and another for y and z.</summary>
    public void Advance(Iterate direction, PrimalDual step)
    {
        space.Rows.Add(Y, step.Dual, direction.Y);
        space.Columns.Run((self: this, direction, step, space.Form), static (s, from, to) =>
        {
            var (width, boxed) = (s.Form.Width, s.Form.BoxedSlots);
            Add(s.self.X, s.step.Primal, s.direction.X, from, to);
            Add(s.self.V, s.step.Primal, s.direction.V, from, to);
            Add(s.self.Z, s.step.Dual, s.direction.Z, from, to);
            Add(s.self.V, s.step.Primal, s.direction.V, width + from, width + Math.Min(to, boxed));
            Add(s.self.Z, s.step.Dual, s.direction.Z, width + from, width + Math.Min(to, boxed));
        });
    }

    public void Scale(double factor)
    {
        space.Rows.Combine(Y, factor, 0, Y);
        space.Columns.Combine(X, factor, 0, X);
        space.Bounds.Combine(V, factor, 0, V);
        space.Bounds.Combine(Z, factor, 0, Z);
    }

    public void Transfer(SharedArchive archive)
    {
        archive.Columns(X);
        archive.Rows(Y);
        archive.Bounds(V);
        archive.Bounds(Z);
    }

    private static void Add(double[] target, double share, double[] addend, int from, int to)
    {
        for (int i = from; i < to; i += Lanes.Width)
            target.Set(i, target.At(i) + share * addend.At(i));
    }
}
