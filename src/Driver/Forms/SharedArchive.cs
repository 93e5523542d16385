using System.Runtime.ExceptionServices;
using ParallelLp.Driver.Checkpoints;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Forms;

/// <summary>
/// Takes one kind of distributed vector to rank 0 and back, in an order that the ranks do not change.
/// </summary>
internal interface IArchivedVector
{
    /// <summary>All ranks call it together. Rank 0 calls <paramref name="use"/> to read or fill each piece.</summary>
    void Transfer(double[] own, bool isRestoring, Action<double[]> use);
}

internal sealed record ArchivedVectors(IArchivedVector Rows, IArchivedVector Columns, IArchivedVector Bounds);

/// <summary>
/// Saves or restores state that is spread over the ranks, through an archive on rank 0. A checkpoint so resumes on any
/// ranks. All ranks make the same calls.
/// </summary>
internal sealed class SharedArchive(Communicator ranks, ArchivedVectors vectors, Archive? archive)
{
    private readonly bool isRestoring = ranks.Broadcast(archive is { IsRestoring: true });
    private ExceptionDispatchInfo? fault;

    /// <summary>A value that is the same on all ranks. A checkpoint of an earlier format leaves it alone.</summary>
    public void Value<T>(ref T value, int sinceFormat = 1)
        where T : unmanaged
    {
        var copy = value;
        if (archive?.Format >= sinceFormat)
            Use(open => open.Value(ref copy));
        if (isRestoring)
            value = ranks.Broadcast(copy);
    }

    public void Rows(double[] vector) => Vector(vectors.Rows, vector);

    public void Columns(double[] vector) => Vector(vectors.Columns, vector);

    public void Bounds(double[] vector) => Vector(vectors.Bounds, vector);

    /// <summary>A fault of the file waits until now, so that it leaves no rank in the middle of an exchange.</summary>
    public void ThrowIfFailed() => fault?.Throw();

    private void Vector(IArchivedVector kind, double[] own) =>
        kind.Transfer(own, isRestoring, piece => Use(open => open.Vector(piece)));

    private void Use(Action<Archive> action)
    {
        try
        {
            if (archive is not null && fault is null)
                action(archive);
        }
        catch (Exception thrown) when (thrown is not OutOfMemoryException)
        {
            fault = ExceptionDispatchInfo.Capture(thrown);
        }
    }
}
