using ParallelLp.Driver.Factors;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Newton;
using ParallelLp.Driver.Vectors;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Distribution;

/// <summary>All that one rank is told about a linear program, beside its part of the factor.</summary>
/// <param name="Form">Its rows and columns.</param>
/// <param name="Matrix">Its part of A.</param>
/// <param name="System">Its part of the KKT system's blocks, or null for plain ADAᵀ.</param>
/// <param name="Dense">Its part of the dense columns that the factor leaves out, if any.</param>
/// <param name="Held">Its part of the held columns, if the first iterations may do without a factor.</param>
internal sealed record ProblemPart(
    LocalForm Form, ProductParts Matrix, SystemPart? System, DensePart? Dense, HeldPart? Held)
{
    /// <summary>The lengths of the rank's vectors, with room for the ghosts of any product that takes them.</summary>
    public (int Rows, int Columns) VectorLengths
    {
        get
        {
            ProductParts?[] all =
            [
                Matrix, System?.Folded, System?.EliminatedRows, Held?.Entries,
                Dense is { AreRows: true, Lines: var (times, transposed) } ? new(transposed, times) : Dense?.Lines,
            ];
            return (
                all.Max(parts => parts?.TransposeTimes.InputLength ?? 0),
                Math.Max(all.Max(parts => parts?.Times.InputLength ?? 0), System?.FoldedSquares.InputLength ?? 0));
        }
    }

    public static ProblemPart Take(PeerStream stream) => new(
        LocalForm.Take(stream), ProductParts.Take(stream)!, SystemPart.Take(stream), DensePart.Take(stream),
        HeldPart.Take(stream));

    public void Put(PeerStream stream)
    {
        Form.Put(stream);
        ProductParts.Put(stream, Matrix);
        SystemPart.Put(stream, System);
        DensePart.Put(stream, Dense);
        HeldPart.Put(stream, Held);
    }
}
