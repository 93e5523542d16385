using System.Text;
using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Models;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Lp;

/// <summary>
/// Reads the CPLEX LP format: finds the sections, and hands their statements to <see cref="LpStatements"/>.
/// </summary>
internal sealed class LpReader
{
    public const string LpSolveRefusal = "this looks like the format of lp_solve, not the CPLEX LP format; " +
        "translate it with: lp_solve -parse_only FILE -wfmps model.mps";

    private const int LongestFalseHeading = 16;

    private readonly ReadContext context;
    private readonly LpScanner scanner;
    private readonly ColumnDraft columns;
    private readonly LpRows rows;
    private readonly LpStatements statements;

    public LpReader(LineReader lines, ReadContext context, int expectedEntries)
    {
        this.context = context;
        scanner = new LpScanner(lines, context);
        columns = new ColumnDraft(context, expectedEntries / 4);
        rows = new LpRows(context, expectedEntries);
        statements = new LpStatements(scanner, context, columns, rows);
    }

    /// <summary>The model's name, if the line is the comment in which CPLEX, Clp or GLPK would give it.</summary>
    public static string NameInComment(ReadOnlySpan<byte> line)
    {
        line = line.Trim("\\* \t"u8);
        bool names = line.StartsWith("Problem name:"u8) || line.StartsWith("Problem:"u8);
        return names ? FileText.Decode(line[(line.IndexOf((byte)':') + 1)..].Trim((byte)' ')) : "";
    }

    public Model Read(string name)
    {
        var sense = ReadSense();
        string objectiveName = FileText.Decode(scanner.PeekLabel());
        var constant = statements.ReadObjective();
        for (var section = TakeHeading(); section != LpSection.End; section = TakeHeading())
        {
            while (statements.Heading() == LpSection.None)
                ReadStatement(section);
            if (section is LpSection.Integers or LpSection.Binaries)
                RefuseAmbiguousHeading();
        }
        if (!scanner.AtEnd)
            throw context.Error("there is more text after End");

        if (constant.Value != 0 && scanner.ConstantInComment.Value != 0)
            context.Warn("the objective has a constant of its own, so the one in GLPK's comment is left out after all");
        else
            constant += scanner.ConstantInComment;
        context.Lost.AddTerm(LostDigits.None, LostDigits.None, constant);
        columns.CheckForTwins();
        var (lower, upper) = columns.FinishBounds(belowNegativeUpper: 0);
        var matrix = rows.Transposed(columns.Count).Transposed;
        var program = new LinearProgram(matrix, columns.Cost.ToArray(), constant.Value,
            lower, upper, rows.Lower.ToArray(), rows.Upper.ToArray());
        var (columnNames, rowNames) = context.Decode(columns.Names, rows.Names());
        return new Model(name, sense, program, columnNames, rowNames)
        {
            Lost = context.Lost,
            Source = ModelSource.Of(program) with { ObjectiveName = objectiveName },
        };
    }

    /// <summary>Gurobi may write one after Lazy Constraints.</summary>
    private static bool IsLevelOfLaziness(ReadOnlySpan<byte> text) =>
        text.Trim(" \t"u8) is [>= (byte)'1' and <= (byte)'3'];

    private ObjectiveSense ReadSense()
    {
        var (section, length) = LpKeywords.At(scanner.Rest);
        if (section == LpSection.Constraints)
        {
            context.Warn("there is no objective, so any point that meets the constraints is optimal");
            return ObjectiveSense.Minimize;
        }
        if (section is not (LpSection.Minimize or LpSection.Maximize))
            throw scanner.Expected("Minimize or Maximize, with which the CPLEX LP format starts");
        if (Ascii.EqualsIgnoreCase(scanner.After(length).TrimEnd(" \t"u8), "multi-objectives"u8))
            throw context.SeveralObjectives();
        scanner.Skip(length);
        if (scanner.Take(':') && scanner.Rest.TrimEnd(" \t"u8) is [.., (byte)';'])
            throw context.Error(LpSolveRefusal);
        return section == LpSection.Minimize ? ObjectiveSense.Minimize : ObjectiveSense.Maximize;
    }

    private LpSection TakeHeading()
    {
        var (section, length) = LpKeywords.At(scanner.Rest);
        if (section is LpSection.None or LpSection.Minimize or LpSection.Maximize)
            throw FalseHeading() ?? scanner.Expected("+, - or Subject To");
        if (section == LpSection.Unsupported)
            throw context.NotLinear($"a section {Quoted.Of(scanner.Rest[..length])}");
        long line = context.Line;
        if (section == LpSection.MoreConstraints && IsLevelOfLaziness(scanner.Rest[length..]))
            length = scanner.Rest.Length;
        scanner.Skip(length);
        if (section == LpSection.Constraints)
            scanner.Take(':');
        if (section is LpSection.Semicontinuous or LpSection.OrderedSets && statements.Heading() == LpSection.None)
        {
            // HiGHS writes these headings also when there is nothing under them.
            context.Line = line;
            throw context.NotLinear(
                section == LpSection.OrderedSets ? "special ordered sets (SOS)" : "semicontinuous variables");
        }
        return section;
    }

    /// <summary>In a list of bare names, nothing else tells a variable such as "gen" from the next heading.</summary>
    private void RefuseAmbiguousHeading()
    {
        if (statements.Heading() != LpSection.End && columns.Names.IndexOf(scanner.PeekName()) is >= 0 and int column)
        {
            throw context.Error($"{columns.Quote(column)} could be a heading or a variable: " +
                "rename the variable, or spell the heading in another letter case");
        }
    }

    /// <summary>
    /// The error for a line that is a misspelt heading, or opens another objective. It may also be a variable on a line
    /// of its own, so the error holds only if the statement that it starts fails.
    /// </summary>
    private SolverException? FalseHeading()
    {
        if (!scanner.AtLineStart || scanner.Rest.Length > LongestFalseHeading)
            return null;
        var line = scanner.Rest.TrimEnd(" \t"u8);
        if (line.ContainsAny("<>=+-"u8) || line[^1] == ':' || columns.Names.IndexOf(line) >= 0)
            return null;
        if (LpKeywords.At(line).Section is LpSection.Minimize or LpSection.Maximize)
            return context.Error($"{Quoted.Of(line)} must come first: several objectives cannot be solved");
        return LpKeywords.MeantBy(line) is { } heading
            ? context.Error($"{Quoted.Of(line)} is not a heading; did you mean '{heading}'?")
            : null;
    }

    private void ReadStatement(LpSection section)
    {
        var falseHeading = FalseHeading();
        try
        {
            if (section is LpSection.Constraints or LpSection.MoreConstraints)
                statements.ReadConstraint();
            else if (section == LpSection.Bounds)
                statements.ReadBound();
            else
                statements.ReadInteger(binary: section == LpSection.Binaries);
        }
        catch (SolverException) when (falseHeading is not null)
        {
            throw falseHeading;
        }
    }
}
