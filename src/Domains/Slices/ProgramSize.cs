using ParallelLp.Core.Models;

namespace ParallelLp.Domains.Slices;

/// <summary>The size of a whole program, wherever its parts are.</summary>
internal readonly record struct ProgramSize(int Rows, int Columns, long Nonzeros)
{
    public static ProgramSize Of(LinearProgram program) => new(program.Rows, program.Columns, program.Matrix.Nonzeros);

    public static ProgramSize operator +(ProgramSize left, ProgramSize right) =>
        new(left.Rows + right.Rows, left.Columns + right.Columns, left.Nonzeros + right.Nonzeros);
}
