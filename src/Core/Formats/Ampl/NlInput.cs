using System.Buffers.Binary;
using ParallelLp.Core.Files;
using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Ampl;

/// <summary>The items that follow the header of an .nl file. Text and binary files hold the same ones.</summary>
internal abstract class NlInput(ReadContext context)
{
    protected ReadContext Context => context;

    /// <summary>Starts a record, which in text is a line. Returns false at the end of the file.</summary>
    public abstract bool TryNextRecord();

    public abstract char Letter();

    public abstract int WholeNumber(int bytes = sizeof(int));

    public abstract double Real();

    public abstract string Name();

    public NlInput NextRecord()
    {
        context.Options.Cancellation.ThrowIfCancellationRequested();
        return TryNextRecord() ? this : throw CutShort();
    }

    /// <summary>A whole number from 0 up to, but not including, a count.</summary>
    public int Index(int count, string what) => WholeNumber() is var index && (uint)index < (uint)count
        ? index
        : throw context.Error($"there is no {what} {index}: the header counts {count}, from 0");

    public double Finite() => Real() is var value && double.IsFinite(value)
        ? value
        : throw context.Error("a coefficient is not finite");

    public SolverException CutShort() => context.Error("the file ends too soon, so it may have been cut short");
}

/// <summary>Words on lines. What a record does not need, such as a comment, is passed over.</summary>
internal sealed class NlTextInput(LineReader lines, ReadContext context) : NlInput(context)
{
    private int position;

    public override bool TryNextRecord()
    {
        while (lines.MoveNext())
        {
            position = lines.Line.IndexOfAnyExcept(" \t"u8);
            if (position >= 0)
                return true;
        }
        return false;
    }

    public override char Letter() => (char)lines.Line[position++];

    public override int WholeNumber(int bytes = sizeof(int)) => Real() is var value && value == (int)value
        ? (int)value
        : throw Context.Error("expected a whole number");

    public override double Real()
    {
        var word = Word();
        return Numbers.TryParse(word, out double value) ? value
            : throw Context.Error(word.IsEmpty ? "a number is missing" : Numbers.Objection(word));
    }

    public override string Name() => FileText.Decode(Word());

    private ReadOnlySpan<byte> Word()
    {
        var rest = lines.Line[position..].TrimStart(" \t"u8);
        int length = rest.IndexOfAny(" \t#"u8) is >= 0 and var end ? end : rest.Length;
        position = lines.Line.Length - rest.Length + length;
        return rest[..length];
    }
}

/// <summary>Values as they lie in the writer's memory, with nothing between them.</summary>
internal sealed class NlBinaryInput(PeekStream stream, bool bigEndian, ReadContext context) : NlInput(context)
{
    public override bool TryNextRecord() => !stream.Peek(1).IsEmpty;

    public override char Letter() => (char)Take(1)[0];

    public override int WholeNumber(int bytes = sizeof(int)) => (bytes, bigEndian) switch
    {
        (sizeof(short), true) => BinaryPrimitives.ReadInt16BigEndian(Take(bytes)),
        (sizeof(short), false) => BinaryPrimitives.ReadInt16LittleEndian(Take(bytes)),
        (_, true) => BinaryPrimitives.ReadInt32BigEndian(Take(bytes)),
        (_, false) => BinaryPrimitives.ReadInt32LittleEndian(Take(bytes)),
    };

    public override double Real() => bigEndian
        ? BinaryPrimitives.ReadDoubleBigEndian(Take(sizeof(double)))
        : BinaryPrimitives.ReadDoubleLittleEndian(Take(sizeof(double)));

    public override string Name() => WholeNumber() is >= 0 and var length && length <= Context.Limits.NameBytes
        ? FileText.Decode(Take(length))
        : throw Context.Error($"a name is longer than the limit of {Context.Limits.NameBytes} bytes");

    private ReadOnlySpan<byte> Take(int count)
    {
        var bytes = stream.Peek(count);
        if (bytes.Length < count)
            throw CutShort();
        stream.Skip(count);
        return bytes;
    }
}
