using ParallelLp.Core.Formats.Text;

namespace ParallelLp.Core.Formats.Mps;

internal enum MpsSection
{
    None,
    Name,
    ObjectiveSense,
    ObjectiveName,
    Rows,
    Columns,
    Rhs,
    Ranges,
    Bounds,

    /// <summary>A section that is no part of a linear program, and so must be empty.</summary>
    Nonlinear,
    End,
}

/// <summary>The words that open the sections of an MPS file, in any letter case.</summary>
internal static class MpsKeywords
{
    public const string QuadraticObjective = "a quadratic objective";

    private const int Room = 12;

    public static MpsSection Section(ReadOnlySpan<byte> word) => Keyword.Upper(word, stackalloc char[Room]) switch
    {
        "NAME" => MpsSection.Name,
        "OBJSENSE" or "OBJSENS" => MpsSection.ObjectiveSense,
        "OBJNAME" => MpsSection.ObjectiveName,
        "ROWS" or "LAZYCONS" or "USERCUTS" => MpsSection.Rows,
        "COLUMNS" => MpsSection.Columns,
        "RHS" => MpsSection.Rhs,
        "RANGES" => MpsSection.Ranges,
        "BOUNDS" => MpsSection.Bounds,
        "ENDATA" => MpsSection.End,
        _ => MpsSection.None,
    };

    public static bool OpensTimeFile(ReadOnlySpan<byte> word) =>
        Keyword.Upper(word, stackalloc char[Room]) is "TIME" or "PERIODS";

    /// <summary>What the section holds, if that is no part of a linear program.</summary>
    public static string? NonlinearContent(ReadOnlySpan<byte> word) => Keyword.Upper(word, stackalloc char[Room]) switch
    {
        "QUADOBJ" or "QMATRIX" or "QSECTION" or "QUADS" or "HESSIAN" => QuadraticObjective,
        "QCMATRIX" => "quadratic constraints",
        "CSECTION" => "conic constraints",
        "SOS" or "SETS" => "special ordered sets (SOS)",
        "INDICATORS" => "indicator constraints",
        "GENCONS" or "PWLOBJ" or "PWLNAM" or "PWLCON" => "general or piecewise-linear terms",
        _ => null,
    };

    public static ObjectiveSense? Sense(ReadOnlySpan<byte> word) => Keyword.Upper(word, stackalloc char[Room]) switch
    {
        "MIN" or "MINIMIZE" or "MINIMISE" => ObjectiveSense.Minimize,
        "MAX" or "MAXIMIZE" or "MAXIMISE" => ObjectiveSense.Maximize,
        _ => null,
    };
}
