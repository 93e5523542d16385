using System.Text;

namespace ParallelLp.Core.Formats.Mps;

/// <summary>
/// What the comments that open an MPS file say of the program that wrote it. MPS has no standard for the sense of the
/// objective or the sign of its constant, and some programs have their own way.
/// </summary>
internal sealed class MpsDialect(ReadContext context)
{
    private bool pulpMaximises;
    private bool isLpSolve;
    private bool isGlpk;
    private long lineOfLpSolveMaximum;

    /// <summary>The first line that is not blank, or 0 before there is one.</summary>
    private long firstLine;

    /// <summary>Whether a comment after the first line may tell anything.</summary>
    public static bool MayTell(ReadOnlySpan<byte> comment) => StartsWith(comment, "*<meta origsense"u8);

    /// <summary>Hears of every line that is not blank.</summary>
    public void NoteLine() => firstLine = firstLine > 0 ? firstLine : context.Line;

    public void ReadComment(ReadOnlySpan<byte> comment)
    {
        if (context.Line == firstLine)
        {
            pulpMaximises = StartsWith(comment, "*SENSE:Max"u8);
            isLpSolve = StartsWith(comment, "*<meta creator='lp_solve v5.5"u8);
            isGlpk = comment.StartsWith("* Problem:  "u8);
        }
        else if (isLpSolve && StartsWith(comment, "*<meta origsense='MAX'"u8))
        {
            lineOfLpSolveMaximum = context.Line;
        }
    }

    /// <summary>The sense of a file that has no OBJSENSE section.</summary>
    public ObjectiveSense DefaultSense()
    {
        if (lineOfLpSolveMaximum > 0)
        {
            context.Warn("lp_solve wrote this maximisation as the minimisation of its negative, so the objective has " +
                "the opposite sign; its -wfmps keeps the sense", lineOfLpSolveMaximum);
        }
        if (pulpMaximises)
            context.Warn("the objective is maximised, because this comment is how PuLP records the sense", firstLine);
        return pulpMaximises ? ObjectiveSense.Maximize : ObjectiveSense.Minimize;
    }

    /// <summary>
    /// Whether the RHS of the objective row is the constant itself. lp_solve writes the constant of the objective that
    /// it minimises, which under OBJSENSE MAX is the negative, as usual.
    /// </summary>
    public bool RhsIsConstant(MpsSides sides, ObjectiveSense sense)
    {
        if (sides.ObjectiveRhs == 0 || context.Options.PcxConventions)
            return false;
        bool isConstant = isLpSolve && sense == ObjectiveSense.Minimize;
        if (isConstant)
        {
            context.Warn("the RHS of the objective row is taken as its constant, and not as minus the constant, " +
                "because lp_solve wrote this file", sides.LineOfObjectiveRhs);
        }
        if (isGlpk)
        {
            context.Warn("the RHS of the objective row is taken as minus its constant, but GLPK, which seems to " +
                "have written this file, means the constant itself", sides.LineOfObjectiveRhs);
        }
        return isConstant;
    }

    private static bool StartsWith(ReadOnlySpan<byte> comment, ReadOnlySpan<byte> start) =>
        comment.Length >= start.Length && Ascii.EqualsIgnoreCase(comment[..start.Length], start);
}
