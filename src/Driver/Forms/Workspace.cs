using ParallelLp.Core.Memory;
using ParallelLp.Core.Threading;
using ParallelLp.Driver.Vectors;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Forms;

/// <summary>
/// A standard form with the means to work on it: its products, and sweeps over its three kinds of vector. A vector is
/// an array of this rank's entries. Every rank runs the same code on its own, and gets the same scalars from it.
/// </summary>
internal sealed class Workspace
{
    /// <summary>The pages of a shorter vector are not worth a call to the system.</summary>
    private const int LengthWorthDiscarding = 1 << 17;

    private readonly (int Rows, int Columns) lengths;

    /// <summary>They are weak, since a new run replaces the vectors of the last.</summary>
    private readonly List<WeakReference<double[]>> scratch = [];

    /// <param name="form">The rank's rows and columns.</param>
    /// <param name="matrix">Its part of A, and of Aᵀ.</param>
    /// <param name="lengths">The lengths of its vectors, with room for the ghosts of any product.</param>
    /// <param name="ranks">All ranks construct their workspaces together.</param>
    /// <param name="team">Its threads.</param>
    public Workspace(
        LocalForm form, ProductParts matrix, (int Rows, int Columns) lengths, Communicator ranks, ThreadTeam team)
    {
        (Form, this.lengths, Ranks, Team) = (form, lengths, ranks, team);
        (Times, TransposeTimes) = (Product(matrix.Times), Product(matrix.TransposeTimes));
        Rows = new Sweep(ranks, team, form.Segments.Rows, i => i);
        Columns = new Sweep(ranks, team, form.Segments.Columns, j => (long)j + Math.Min(j, form.BoxedSlots));
        Bounds = new Sweep(ranks, team, form.Segments.Bounds, slot => slot);
        RowsAndColumns = new JointSweep(Rows, Columns, new TreeReduction(ranks, form.Segments.Joint));
    }

    public LocalForm Form { get; }

    public Communicator Ranks { get; }

    public ThreadTeam Team { get; }

    /// <summary>A·x.</summary>
    public DistributedProduct Times { get; }

    /// <summary>Aᵀ·y.</summary>
    public DistributedProduct TransposeTimes { get; }

    public Sweep Rows { get; }

    public Sweep Columns { get; }

    public Sweep Bounds { get; }

    public JointSweep RowsAndColumns { get; }

    public DistributedProduct Product(ProductPart part) => new(part, Ranks, Team);

    public double[] RowVector() => new double[lengths.Rows];

    public double[] ColumnVector() => new double[lengths.Columns];

    public double[] BoundVector() => new double[Form.Bound.Length];

    /// <summary>Marks a vector whose entries are of no use from one iteration to the next, and returns it.</summary>
    public double[] Scratch(double[] vector)
    {
        if (vector.Length >= LengthWorthDiscarding)
            scratch.Add(new(vector));
        return vector;
    }

    /// <summary>Between iterations, gives the system the memory of those vectors until they are next used.</summary>
    public void DiscardScratch()
    {
        foreach (var marked in scratch)
        {
            if (marked.TryGetTarget(out double[]? vector))
                Pages.Discard(vector);
        }
    }
}
