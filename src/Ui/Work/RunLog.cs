using System.Globalization;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Results;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Ui.Work;

/// <summary>The lines that a solve has printed, and the iterations in its table. Any thread may use it.</summary>
internal sealed class RunLog
{
    private const int MostLines = 100_000;

    private readonly Lock gate = new();
    private readonly List<string> lines = [];
    private readonly List<IterationRecord> iterations = [];
    private bool inTable;

    /// <summary>Whether anything has come on standard output.</summary>
    public bool HasBegun { get; private set; }

    /// <summary>The last error on standard error, or else the last line there.</summary>
    public string Complaint { get; private set; } = "";

    public void AddOutput(string line)
    {
        lock (gate)
        {
            HasBegun = true;
            string[] cells = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            inTable = cells is ["Iter", ..] || (inTable && cells.Length > 0);
            if (Keep(line) && inTable && Iteration(cells) is { } iteration)
                iterations.Add(iteration);
        }
    }

    public void AddError(string line)
    {
        static bool IsError(string line) => line.Contains(": error: ", StringComparison.Ordinal);
        lock (gate)
        {
            Keep(line);
            if (IsError(line) || (!IsError(Complaint) && line.Any(char.IsLetter)))
                Complaint = line;
        }
    }

    public string[] LinesFrom(long first)
    {
        lock (gate)
            return [.. lines.Skip((int)Math.Min(first, lines.Count))];
    }

    public SolveHistory History()
    {
        var history = new SolveHistory();
        lock (gate)
            history.Iterations.AddRange(iterations);
        return history;
    }

    /// <summary>
    /// A row of <see cref="Reporting.SolveLog"/> starts with the iteration, two objectives and three errors.
    /// </summary>
    private static IterationRecord? Iteration(string[] cells)
    {
        static double? Number(string cell) =>
            double.TryParse(cell, CultureInfo.InvariantCulture, out double value) ? value : null;
        double?[] numbers = Array.ConvertAll(cells, Number);
        if (numbers is not [{ } count, { } primal, { } dual, { } primalError, { } dualError, { } gap, ..])
            return null;
        return new IterationRecord
        {
            Iteration = (int)count,
            PrimalObjective = primal,
            DualObjective = dual,
            Errors = new Accuracy(primalError, dualError, gap),
        };
    }

    private bool Keep(string line)
    {
        if (lines.Count <= MostLines)
            lines.Add(lines.Count < MostLines ? Printable.Text(line) : "The rest of the log is not kept.");
        return lines.Count <= MostLines;
    }
}
