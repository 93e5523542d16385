using System.Text;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Cli.Display;

/// <summary>
/// The lines that a run shows, from any thread. No control character gets through, and a line that cannot be shown
/// never ends a solve: <see cref="RequireDelivered"/> reports it afterwards.
/// </summary>
/// <param name="output">Standard output.</param>
/// <param name="error">Standard error.</param>
/// <param name="canRedraw">Whether standard error is a terminal, on which a line can be replaced.</param>
internal sealed class Terminal(Stream output, Stream error, bool canRedraw = false)
{
    private const string EraseLine = "\r\e[K";

    private readonly Lock gate = new();
    private bool outputClaimed;
    private bool progressShown;
    private IOException? outputFault;

    public bool CanRedraw => canRedraw;

    public static Terminal Standard() => new(
        StandardStream.Open(StandardStream.Output),
        StandardStream.Open(StandardStream.Error),
        StandardStream.IsTerminal(StandardStream.Error));

    /// <summary>Takes standard output for a file's content. Printed lines then go to standard error.</summary>
    public Stream ClaimOutput()
    {
        if (outputClaimed)
            throw new SolverException(FaultKind.Usage, "only one file can go to standard output");
        outputClaimed = true;
        return output;
    }

    public void Print(string line = "") => Show(outputClaimed ? error : output, Printable.Text(line) + "\n");

    public void Print(IEnumerable<string> lines)
    {
        foreach (string line in lines)
            Print(line);
    }

    /// <summary>Shows a warning or an error, which <c>--quiet</c> does not hide.</summary>
    public void Warn(string line) => Show(error, Printable.Text(line) + "\n");

    /// <summary>Shows a line until the next one of any kind replaces it. It needs <see cref="CanRedraw"/>.</summary>
    public void ShowProgress(string line)
    {
        lock (gate)
        {
            Write(error, EraseLine + Printable.Text(line));
            progressShown = true;
        }
    }

    public void ClearProgress()
    {
        lock (gate)
        {
            if (progressShown)
                Write(error, EraseLine);
            progressShown = false;
        }
    }

    /// <summary>Fails if a printed line was lost, as on a full disk. A reader that left early is no fault.</summary>
    public void RequireDelivered()
    {
        if (outputFault is not (null or EndOfStreamException))
            throw Unwritable(outputFault);
    }

    public static SolverException Unwritable(IOException fault) =>
        new(FaultKind.Usage, $"standard output cannot be written: {fault.Message}");

    private void Show(Stream stream, string text)
    {
        lock (gate)
        {
            ClearProgress();
            Write(stream, text);
        }
    }

    private void Write(Stream stream, string text)
    {
        try
        {
            stream.Write(Encoding.UTF8.GetBytes(text));
        }
        catch (IOException fault)
        {
            // The result files may still be written. A fault of standard error has nowhere left to be reported.
            if (stream == output)
                outputFault ??= fault;
        }
    }
}
