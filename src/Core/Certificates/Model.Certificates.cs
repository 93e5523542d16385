using ParallelLp.Core.Certificates;
using ParallelLp.Core.Models;
using ParallelLp.Core.Strings;

namespace ParallelLp;

public sealed partial class Model
{
    /// <summary>
    /// The decimals of an MPS or LP file as they were written, and any other model's doubles as they are.
    /// </summary>
    internal ExactProgram AsWrittenExactly() => Lost?.Restore(Written) ?? ExactProgram.OfDoubles(Written);

    /// <summary>A checker of this model's certificates, given its exact numbers.</summary>
    internal CertificateChecker CheckerOf(ExactProgram written, long mostBits, CancellationToken token) =>
        new(written, Sense == ObjectiveSense.Minimize ? 1 : -1, NameOfVariable, token) { MostBits = mostBits };

    private string NameOfVariable(int variable) => variable < ColumnCount
        ? $"column {Quoted.Of(ColumnNames[variable])}"
        : $"row {Quoted.Of(RowNames[variable - ColumnCount])}";
}
