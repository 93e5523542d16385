using System.Text;

namespace ParallelLp.Native.Models;

/// <summary>Hands text on a whole line at a time, without the line's end.</summary>
internal sealed class LineWriter(Action<string> hear) : TextWriter
{
    private readonly StringBuilder line = new();

    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value)
    {
        if (value != '\n')
        {
            line.Append(value);
            return;
        }
        hear(line.ToString());
        line.Clear();
    }
}
