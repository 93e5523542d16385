using ParallelLp.Core.Formats.Lp;
using ParallelLp.Core.Formats.Mps;
using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats;

/// <summary>
/// Recognises the languages that are often mistaken for LP format, so that the error says how to translate them.
/// GMPL and lp_solve share the comments of C, so it is the first statement that tells them apart.
/// </summary>
internal static class OtherLanguages
{
    private const string GmplRefusal = "this looks like a model in GMPL or AMPL's language; " +
        "translate it with: glpsol --check --math FILE --wlp model.lp";

    /// <summary>Returns, without moving on, unless the current line opens a file in such a language.</summary>
    public static void Refuse(LineReader lines, ReadContext context)
    {
        var first = lines.Line.TrimStart(" \t"u8);
        if (IsDeclaration(first))
            throw context.Error(GmplRefusal);
        if (!OpensComment(first))
            return;

        bool mayBeLpSolve = first[0] == '/';
        var strangeComment = context.Error(
            $"a comment starts with * in MPS and with \\ in LP format, but this line is {Quoted.Of(first)}");
        var statement = AfterComments(lines);
        if (IsDeclaration(statement))
            throw context.Error(GmplRefusal);
        throw mayBeLpSolve && !statement.IsEmpty && !IsHeading(statement)
            ? context.Error(LpReader.LpSolveRefusal)
            : strangeComment;
    }

    private static bool OpensComment(ReadOnlySpan<byte> text) =>
        text is [(byte)'#', ..] or [(byte)'/', (byte)'*' or (byte)'/', ..];

    private static bool IsDeclaration(ReadOnlySpan<byte> text) =>
        text.StartsWith("set "u8) || text.StartsWith("param "u8) || text.StartsWith("var "u8)
        || text.StartsWith("model;"u8) || text.StartsWith("data;"u8);

    /// <summary>Whether the text opens an MPS or LP file. In lp_solve's format a colon follows the sense.</summary>
    private static bool IsHeading(ReadOnlySpan<byte> text) =>
        (MpsKeywords.Section(LpNames.At(text)) != MpsSection.None
            || LpKeywords.At(text).Section != LpSection.None)
        && text[LpNames.At(text).Length..].TrimStart(" \t"u8) is not [(byte)':', ..];

    /// <summary>The first text that is in no comment, to the end of its line, or nothing.</summary>
    private static ReadOnlySpan<byte> AfterComments(LineReader lines)
    {
        var text = lines.Line;
        for (bool inBlock = false; ;)
        {
            text = text.TrimStart(" \t"u8);
            if (inBlock && text.IndexOf("*/"u8) is >= 0 and int closer)
            {
                text = text[(closer + 2)..];
                inBlock = false;
            }
            else if (!inBlock && text.StartsWith("/*"u8))
            {
                text = text[2..];
                inBlock = true;
            }
            else if (!inBlock && !text.IsEmpty && !OpensComment(text))
            {
                return text;
            }
            else if (lines.MoveNext())
            {
                text = lines.Line;
            }
            else
            {
                return [];
            }
        }
    }
}
