using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Models;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Lp;

/// <summary>
/// The grammar within the sections of an LP file:
/// <code>
/// objective  = [label:] sum
/// constraint = [label:] [number comparison] sum [comparison number]
/// bound      = [number comparison] name [comparison number] | name free
/// </code>
/// </summary>
internal sealed class LpStatements(LpScanner scanner, ReadContext context, ColumnDraft columns, LpRows rows)
{
    private const string AComparison = "<=, >= or =";
    private const string NoRightSide = "the right-hand side is missing: a number must follow the comparison";

    private bool inObjective;

    /// <summary>False in a chunk of a file, which cannot tell that a column is unused.</summary>
    public bool SeesAllColumns { get; init; } = true;

    /// <summary>
    /// The section whose heading stands here, if any. A variable may be named like a heading, so the word must start
    /// its line, and must not go on as a statement does.
    /// </summary>
    public LpSection Heading()
    {
        if (!scanner.AtLineStart)
            return LpSection.None;
        var (section, length) = LpKeywords.At(scanner.Rest);
        if (section is LpSection.None or LpSection.Minimize or LpSection.Maximize)
            return LpSection.None;
        if (section == LpSection.Constraints)
            return inObjective ? section : LpSection.None;
        var after = scanner.Rest[length..].TrimStart(" \t"u8);
        bool goesOn = !after.IsEmpty && ":<>=+-"u8.Contains(after[0]) || LpKeywords.IsFree(LpNames.At(after));
        return goesOn ? LpSection.None : section;
    }

    /// <summary>Returns the constant.</summary>
    public WrittenNumber ReadObjective()
    {
        inObjective = true;
        if (Heading() == LpSection.None && !scanner.PeekLabel().IsEmpty)
            scanner.SkipLabel();
        var constant = Heading() == LpSection.None && !scanner.AtEnd ? ReadSum().Constant : 0;
        inObjective = false;
        return constant;
    }

    public void ReadConstraint()
    {
        var label = scanner.PeekLabel();
        rows.Open(label);
        if (!label.IsEmpty)
            scanner.SkipLabel();
        long line = context.Line;
        var sum = scanner.Rest is [(byte)'<' or (byte)'>' or (byte)'=', ..] ? default : ReadSum();
        var comparison = scanner.TakeComparison();
        if (comparison == Comparison.None)
            throw scanner.Missing($"+, -, {AComparison}");

        var sides = new Sides();
        if (sum.HasVariables)
            sides.Apply(comparison, ReadRightSide() - sum.Constant);
        else
            sides = ReadAfterLeadingNumber(sum.Constant, comparison);
        rows.Close(sides.Lower ?? double.NegativeInfinity, sides.Upper ?? double.PositiveInfinity, line);
    }

    public void ReadBound()
    {
        var (column, line, lower, upper, isFree) = TakeBound();
        if (isFree)
            WarnOfBoundedFree(column);

        // Looking for a second comparison may have moved on from the bound's line.
        (line, context.Line) = (context.Line, line);
        if (lower is not null)
            columns.SetLower(column, lower.Value);
        if (upper is not null)
            columns.SetUpper(column, upper.Value);
        context.Line = line;
    }

    /// <summary>Reads a bound without setting it.</summary>
    public (int Column, long Line, WrittenNumber? Lower, WrittenNumber? Upper, bool IsFree) TakeBound()
    {
        var sides = new Sides();
        var leading = Comparison.None;
        if (scanner.PeekName().IsEmpty || InfinityIsNumber(mayBeSide: true))
        {
            var number = scanner.TakeSignedNumber("a bound");
            leading = scanner.TakeComparison();
            sides.Apply(leading != Comparison.None ? Mirrored(leading) : throw scanner.Missing(AComparison), number);
        }
        int column = TakeBoundedColumn();
        long line = context.Line;
        if (leading == Comparison.None && LpKeywords.IsFree(scanner.PeekName()))
        {
            scanner.Skip("free".Length);
            return (column, line, double.NegativeInfinity, null, true);
        }
        if (TakeSecondComparison(leading) is not Comparison.None and var comparison)
        {
            sides.Apply(comparison, scanner.TakeSignedNumber("a number"));
        }
        else if (leading == Comparison.None)
        {
            throw scanner.Missing($"free, {AComparison}");
        }
        return (column, line, sides.Lower, sides.Upper, false);
    }

    public int TakeBoundedColumn()
    {
        int next = columns.Count, column = TakeColumn("a variable");
        if (column == next && SeesAllColumns)
            columns.WarnOfUnused(column);
        return column;
    }

    public void ReadInteger(bool binary)
    {
        int column = TakeBoundedColumn();
        context.Integers.Add(column);
        context.WarnOfIntegers();
        if (binary)
            columns.Bounds.MakeBinary(column);
    }

    private static Comparison Mirrored(Comparison comparison) => comparison switch
    {
        Comparison.AtMost => Comparison.AtLeast,
        Comparison.AtLeast => Comparison.AtMost,
        _ => comparison,
    };

    /// <summary>Cbc and Clp write a column that has only an upper bound as that bound, and then as free.</summary>
    private void WarnOfBoundedFree(int column)
    {
        if (double.IsFinite(columns.Bounds.Upper(column)))
        {
            context.Warn($"column {columns.Quote(column)} is called free after it was given an upper bound; " +
                "it keeps that bound, as Cbc and Clp mean it, and has no lower one");
        }
    }

    /// <summary>
    /// Whether "inf" or "infinity" stands here, and is a number. It is a variable's name where a number would make no
    /// sense: as a term among others, or compared with a lone number, as in "inf &lt;= 5".
    /// </summary>
    private bool InfinityIsNumber(bool mayBeSide)
    {
        var word = scanner.Rest is [(byte)'i' or (byte)'I', ..] ? scanner.PeekName() : [];
        if (!Numbers.IsInfinity(word))
            return false;
        var after = scanner.After(word.Length);
        if (after is [(byte)'*', ..] || LpNames.At(after) is [_, ..] next && !LpKeywords.IsFree(next))
            return true;
        var otherSide = after.TrimStart("<>= \t"u8);
        if (otherSide is [] or [(byte)'\\', ..])
            return mayBeSide && columns.Names.IndexOf(word) < 0;
        int comment = otherSide.IndexOf((byte)'\\');
        var unsigned = otherSide[..(comment < 0 ? otherSide.Length : comment)].TrimStart("+-"u8).Trim(" \t"u8);
        bool isLoneNumber = Numbers.TryParse(unsigned, out _) && otherSide[0] is not ((byte)'i' or (byte)'I');
        return mayBeSide && otherSide.Length < after.Length && !isLoneNumber;
    }

    /// <summary>Reads the rest of "l ≤ sum ≤ u" or "l ≤ sum". With no variable at all, the row is empty.</summary>
    private Sides ReadAfterLeadingNumber(WrittenNumber number, Comparison leading)
    {
        var sides = new Sides();
        var sum = ReadSum(endsWithLine: true);
        var second = TakeSecondComparison(leading);
        if (second != Comparison.None)
            sides.Apply(second, ReadRightSide() - sum.Constant);
        if (sum.HasVariables || second != Comparison.None)
            sides.Apply(Mirrored(leading), number.AsBound() - sum.Constant);
        else
            sides.Apply(leading, sum.Constant.AsBound() - number);
        if (second == Comparison.None)
            RequireEndOfConstraint();
        return sides;
    }

    private Comparison TakeSecondComparison(Comparison leading)
    {
        var second = scanner.TakeComparison();
        bool both = leading != Comparison.None && second != Comparison.None;
        if (both && (second != leading || second == Comparison.Equal))
            throw context.Error("two comparisons in one statement must both be <= or both be >=");
        return second;
    }

    private WrittenNumber ReadRightSide()
    {
        long line = scanner.LastLine;
        bool onNextLine = scanner.AtLineStart;
        var name = LpNames.At(scanner.Rest.TrimStart("+- \t"u8));
        bool isName = !name.IsEmpty && !LpKeywords.SpellsNumber(name);
        if (onNextLine && isName)
            throw context.ErrorAt(line, NoRightSide);
        var side = scanner.TakeSignedNumber(isName ? "a number, since variables belong on the left" : "a number");
        if (onNextLine && !scanner.AtEnd && !AtEndOfConstraint())
            throw context.ErrorAt(line, NoRightSide);
        RequireEndOfConstraint();
        return side.AsBound();
    }

    /// <summary>Without this, the z of "x ≤ 2 z" would start the next constraint.</summary>
    private void RequireEndOfConstraint()
    {
        if (!AtEndOfConstraint())
            throw scanner.Expected("the end of the line after the constraint's right-hand side");
    }

    private bool AtEndOfConstraint() => scanner.AtLineStart || !scanner.PeekLabel().IsEmpty;

    /// <summary>Adds the terms to the objective or the open row.</summary>
    /// <param name="endsWithLine">Whether a number with no variable before it is complete when its line is.</param>
    private (WrittenNumber Constant, bool HasVariables) ReadSum(bool endsWithLine = false)
    {
        WrittenNumber constant = 0;
        bool hasVariables = false;
        long line = context.Line;
        for (int sign = scanner.TakeSigns() < 0 ? -1 : 1; sign != 0; sign = scanner.TakeSigns())
        {
            if (scanner.Rest is [(byte)'[', ..])
            {
                SkipZeroQuadraticPart();
                continue;
            }
            bool hasNumber = scanner.TakeNumber(out var number);
            if (!hasNumber && InfinityIsNumber(mayBeSide: !inObjective && !hasVariables))
                hasNumber = scanner.TakeNumberOrInfinity(out number);
            number = !hasNumber ? sign : sign < 0 ? -number : number;
            if (hasNumber && endsWithLine && !hasVariables && scanner.AtLineStart)
                return (constant + number, false);
            if (hasNumber && !scanner.Take('*') && !VariableFollows())
            {
                constant += number;
                continue;
            }
            if (!hasNumber && scanner.AtLineStart && scanner.LastLine >= line && !scanner.PeekLabel().IsEmpty)
                throw scanner.Missing("a term");
            AddTerm(number);
            hasVariables = true;
        }
        if (!double.IsFinite(constant.Value) && (hasVariables || inObjective))
            throw context.ErrorAt(line, "a constant term is infinite");
        return (constant, hasVariables);
    }

    /// <summary>Modelling tools write "[ ] / 2", or terms with a zero coefficient, for a linear model too.</summary>
    private void SkipZeroQuadraticPart()
    {
        var refusal = context.NotLinear("quadratic terms");
        scanner.Take('[');
        while (!scanner.Take(']'))
        {
            scanner.TakeSigns();
            bool isZero = scanner.TakeNumber(out var coefficient) && coefficient.Value == 0;
            TakeColumn("a quadratic term or ]");
            if (scanner.Take('*'))
                TakeColumn("a variable");
            else if (!scanner.Take('^') || !scanner.TakeNumber(out _))
                throw context.Error("square brackets may hold only an index or quadratic terms: they do not group");
            if (!isZero)
                throw refusal;
        }
        if (scanner.Take('/'))
            scanner.TakeSignedNumber("a number");
    }

    private bool VariableFollows() => !scanner.PeekName().IsEmpty
        && !(scanner.AtLineStart && (Heading() != LpSection.None || !scanner.PeekLabel().IsEmpty));

    private void AddTerm(WrittenNumber coefficient)
    {
        if (scanner.PeekName() is [(byte)'n' or (byte)'N', _, _] word && LpKeywords.SpellsNumber(word)
            && !LpNames.At(scanner.After(word.Length)).IsEmpty)
        {
            throw context.Error(Numbers.Objection(word));
        }
        int column = TakeColumn("a number or a variable");
        if (!double.IsFinite(coefficient.Value))
            throw context.Error($"the coefficient of {columns.Quote(column)} is infinite");
        bool first = inObjective ? columns.AddCost(column, coefficient) : rows.Add(column, coefficient);
        if (!first)
            context.Warn($"{columns.Quote(column)} has more than one term in one expression; they are summed");
    }

    private int TakeColumn(string expectation)
    {
        var name = scanner.PeekName();
        if (name.IsEmpty)
            throw scanner.Expected(expectation);
        int next = columns.Count, column = columns.Intern(name);
        if (column == next)
            CheckNewName(name);
        scanner.SkipName(name.Length);
        return column;
    }

    /// <summary>The format lets a name hold what people write as arithmetic, as in "2 (x + y)" or "x/2".</summary>
    private void CheckNewName(ReadOnlySpan<byte> name)
    {
        if (scanner.ControlCharacterIn(name) is { } stray)
            throw stray;
        if (PastedText.LookAlikeIn(name) is { } character)
            throw context.Error($"{Quoted.Of(name)} holds U+{(int)character:X4}; type blanks and signs in ASCII");

        if (LpKeywords.SpellsNumber(name))
            context.Warn($"{Quoted.Of(name)} is read as the name of a variable here, and not as a number");

        bool opensGroup = name.Count((byte)'(') > name.Count((byte)')');
        bool divides = name.LastIndexOf((byte)'/') is > 0 and int slash && Numbers.TryParse(name[(slash + 1)..], out _);
        if (opensGroup || divides || name[^1] == ';')
            context.Warn($"{Quoted.Of(name)} is read as one name: the format has no grouping, division or semicolons");
        else if (LpNames.LooksLikeFunction(name))
            context.Warn($"{Quoted.Of(name)} is read as one name: the format has no functions");
    }

    private record struct Sides(WrittenNumber? Lower, WrittenNumber? Upper)
    {
        public void Apply(Comparison comparison, WrittenNumber number)
        {
            if (comparison != Comparison.AtMost)
                Lower = number.AsBound();
            if (comparison != Comparison.AtLeast)
                Upper = number.AsBound();
        }
    }
}
