using System.Buffers;
using System.Text;
using System.Text.Json;
using ParallelLp.Core.Strings;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Results;

/// <summary>
/// Formats a run of lines of a passage as UTF-8. Most names are plain ASCII and are copied, and only the others become
/// strings.
/// </summary>
internal static class PassageText
{
    public const int NumberWidth = 18, StatusWidth = 8;

    /// <summary>Enough for any line, apart from its name and its width.</summary>
    private const int LineBytes = 64 + ResultLines.Quantities * (ShortestDecimal.Longest + 1);

    private static readonly SearchValues<byte> PlainInJson = PrintableBut("\"&'+<>\\`");
    private static readonly SearchValues<byte> PlainInCsv = PrintableBut(" ,;\"");
    private static readonly SearchValues<byte> PlainInTable = PrintableBut("");

    private static readonly byte[][] StatusWords =
        Array.ConvertAll(Enum.GetValues<BasisStatus>(), status => Encoding.ASCII.GetBytes(StatusNames.Of(status)));

    public static void Write(Passage passage, ResultLines lines, ArrayBufferWriter<byte> text)
    {
        if (passage.Style == PassageStyle.Csv)
            WriteCsv(passage, lines, text);
        else if (passage.Style == PassageStyle.Table)
            WriteTable(passage, lines, text);
        else
            WriteJson(passage, lines, text);
    }

    private static SearchValues<byte> PrintableBut(string special) => SearchValues.Create(
    [
        .. Enumerable.Range(' ', '~' - ' ' + 1).Where(code => !special.Contains((char)code)).Select(code => (byte)code),
    ]);

    private static ReadOnlyMemory<double>[] Shown(Passage passage, ResultLines lines) =>
        [.. lines.Numbers.Where((_, quantity) => passage.Shows((Quantity)quantity))];

    private static void WriteJson(Passage passage, ResultLines lines, ArrayBufferWriter<byte> text)
    {
        byte[] opening = Encoding.ASCII.GetBytes(",\n".PadRight(2 + passage.Width));
        var names = passage.HasNames ? lines.Names() : null;
        bool arePlain = names is not null && !names.Text.Span.ContainsAnyExcept(PlainInJson);
        var numbers = Shown(passage, lines).FirstOrDefault().Span;
        var statuses = lines.Statuses.Span;
        for (int k = 0; k < lines.Count; k++)
        {
            var word = names is not null ? names.Bytes(k) : passage.HasStatuses ? StatusWords[(int)statuses[k]] : [];
            if (names is not null && !arePlain && word.ContainsAnyExcept(PlainInJson))
                word = JsonEncodedText.Encode(word).EncodedUtf8Bytes;
            var line = new Line(text.GetSpan(LineBytes + word.Length));
            line.Add(opening.AsSpan(lines.First + k == 0 ? 1 : 0));
            if (passage.Style != PassageStyle.JsonNumbers)
            {
                line.Add('"');
                line.Add(word);
                line.Add('"');
            }
            else if (double.IsFinite(numbers[k]))
            {
                line.Add(numbers[k]);
            }
            else
            {
                line.Add("null"u8);
            }
            text.Advance(line.Length);
        }
    }

    private static void WriteCsv(Passage passage, ResultLines lines, ArrayBufferWriter<byte> text)
    {
        var names = lines.Names();
        for (int k = 0; k < lines.Count; k++)
        {
            var name = names.Bytes(k);
            if (name.ContainsAnyExcept(PlainInCsv) || (!name.IsEmpty && Csv.StartsFormula((char)name[0])))
                name = Encoding.UTF8.GetBytes(Csv.Cell(names[k]));
            var line = new Line(text.GetSpan(LineBytes + name.Length));
            line.Add(passage.Kind == LineKind.Column ? "column,"u8 : "row,"u8);
            line.Add(name);
            for (var quantity = Quantity.Value; quantity <= Quantity.Ray; quantity++)
                line.AddCell(passage.Shows(quantity) ? lines[quantity].Span[k] : double.NaN);
            line.Add(',');
            line.Add(passage.HasStatuses ? StatusWords[(int)lines.Statuses.Span[k]] : []);
            for (var end = Quantity.RangeFrom; end <= Quantity.RangeTo && passage.Shows(end); end++)
                line.AddCell(lines[end].Span[k]);
            line.Add('\n');
            text.Advance(line.Length);
        }
    }

    private static void WriteTable(Passage passage, ResultLines lines, ArrayBufferWriter<byte> text)
    {
        var (names, vectors) = (lines.Names(), Shown(passage, lines));
        Span<byte> digits = stackalloc byte[ShortestDecimal.Longest];
        for (int k = 0; k < lines.Count; k++)
        {
            var name = names.Bytes(k);
            int letters = name.Length;
            if (name.ContainsAnyExcept(PlainInTable))
            {
                name = Encoding.UTF8.GetBytes(Printable.Text(names[k]));
                letters = Encoding.UTF8.GetCharCount(name);
            }
            var line = new Line(text.GetSpan(LineBytes + passage.Width + name.Length));
            line.Add(name);
            line.Pad(passage.Width - letters);
            foreach (var vector in vectors)
            {
                // Adding zero turns −0 into 0.
                double number = vector.Span[k] + 0.0;
                line.AddRight(
                    double.IsInfinity(number) ? number > 0 ? "inf"u8 : "-inf"u8
                        : digits[..ShortestDecimal.WriteTenDigits(number, digits)],
                    NumberWidth);
            }
            if (passage.HasStatuses)
                line.AddRight(StatusWords[(int)lines.Statuses.Span[k]], StatusWidth);
            line.Add('\n');
            text.Advance(line.Length);
        }
    }

    /// <summary>A line that is written into room which is known to be large enough.</summary>
    private ref struct Line(Span<byte> room)
    {
        private readonly Span<byte> room = room;

        public int Length { get; private set; }

        public void Add(char sign) => room[Length++] = (byte)sign;

        public void Add(double number) => Length += ShortestDecimal.Write(number, room[Length..]);

        public void Add(scoped ReadOnlySpan<byte> word)
        {
            word.CopyTo(room[Length..]);
            Length += word.Length;
        }

        /// <summary>A comma, and the number if it is finite. Adding zero turns −0 into 0.</summary>
        public void AddCell(double number)
        {
            Add(',');
            if (double.IsFinite(number))
                Add(number + 0.0);
        }

        public void AddRight(scoped ReadOnlySpan<byte> word, int width)
        {
            Pad(width - word.Length);
            Add(word);
        }

        public void Pad(int blanks)
        {
            room.Slice(Length, blanks = Math.Max(blanks, 0)).Fill((byte)' ');
            Length += blanks;
        }
    }
}
