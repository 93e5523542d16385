using System.Text;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Text;

/// <summary>Writes lines of UTF-8. Numbers get the fewest digits that read back to the same bits.</summary>
internal sealed class TextOutput(Stream stream)
{
    public const int LongestNumber = ShortestDecimal.Longest;

    private readonly byte[] buffer = GC.AllocateUninitializedArray<byte>(1 << 16);
    private int count;

    /// <summary>The bytes in the current line.</summary>
    public int Column { get; private set; }

    /// <summary>Adding zero turns −0 into 0.</summary>
    public static Span<byte> Format(double number, Span<byte> room) =>
        room[..ShortestDecimal.Write(number + 0.0, room)];

    public TextOutput Write(scoped ReadOnlySpan<byte> text)
    {
        Column += text.Length;
        if (text.Length > buffer.Length - count)
            Flush();
        if (text.Length > buffer.Length)
        {
            stream.Write(text);
            return this;
        }
        text.CopyTo(buffer.AsSpan(count));
        count += text.Length;
        return this;
    }

    /// <summary>Writes text that must stay within its line.</summary>
    public TextOutput Write(string text) =>
        Write(Encoding.UTF8.GetBytes(string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter))));

    public TextOutput Write(double number) => Write(Format(number, stackalloc byte[LongestNumber]));

    /// <summary>Moves to a column with blanks, of which there are at least two.</summary>
    public TextOutput Tab(int column) => Write("                        "u8[..Math.Max(column - Column, 2)]);

    public void EndLine()
    {
        Write("\n"u8);
        Column = 0;
    }

    public void Line(ReadOnlySpan<byte> text) => Write(text).EndLine();

    public void Flush()
    {
        stream.Write(buffer, 0, count);
        count = 0;
    }
}
