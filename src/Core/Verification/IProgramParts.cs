using ParallelLp.Core.Models;

namespace ParallelLp.Core.Verification;

/// <summary>
/// A part of a program. It answers for its first <paramref name="Rows"/> rows and <paramref name="Columns"/> columns.
/// Its other lines are copies of lines that another part answers for, with only those entries that lie in this part.
/// </summary>
internal readonly record struct ProgramPart(LinearProgram Program, int Rows, int Columns)
{
    public static ProgramPart Whole(LinearProgram program) => new(program, program.Rows, program.Columns);
}

/// <summary>
/// A program as the checker sees it: in parts, of which each entry lies in exactly one. If the parts are on several
/// ranks, these are one rank's, and all ranks call each member together. Everything is combined in one fixed order.
/// </summary>
internal interface IProgramParts
{
    ProgramPart[] Parts { get; }

    /// <summary>Makes a result for each part, on any threads.</summary>
    T[] Map<T>(Func<int, T> ofPart);

    /// <summary>Combines a figure of each part into that of the program.</summary>
    T Combine<T>(T[] ofParts, Func<T, T, T> combine)
        where T : unmanaged;

    /// <summary>Takes a figure for each row of each part, and gives all copies of a row their combination.</summary>
    void CombineRows<T>(T[][] ofParts, Func<T, T, T> combine)
        where T : unmanaged;

    void CombineColumns<T>(T[][] ofParts, Func<T, T, T> combine)
        where T : unmanaged;

    /// <summary>A part's program, with no sides on the rows that may have entries elsewhere.</summary>
    LinearProgram Relaxation(int part);
}

/// <summary>A program that is its own only part.</summary>
internal sealed class WholeProgram(LinearProgram program) : IProgramParts
{
    public ProgramPart[] Parts { get; } = [ProgramPart.Whole(program)];

    public T[] Map<T>(Func<int, T> ofPart) => [ofPart(0)];

    public T Combine<T>(T[] ofParts, Func<T, T, T> combine)
        where T : unmanaged => ofParts[0];

    public void CombineRows<T>(T[][] ofParts, Func<T, T, T> combine)
        where T : unmanaged
    {
    }

    public void CombineColumns<T>(T[][] ofParts, Func<T, T, T> combine)
        where T : unmanaged
    {
    }

    public LinearProgram Relaxation(int part) => program;
}
