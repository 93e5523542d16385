using ParallelLp.Core.Models;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Ampl;

/// <summary>
/// Reads the segments of a linear .nl file (Gay, "Writing .nl Files"). The expression of each row and objective
/// must be linear too. Of several objectives the first is used.
/// </summary>
internal sealed class NlReader(NlHeader header, NlInput input, ReadContext context)
{
    private const int RealSuffix = 4;

    private readonly NlExpressions expressions = new(header, input, context);
    private readonly MatrixBuilder byRows = new();
    private readonly double[] cost = new double[header.Columns];
    private readonly double[] rowConstant = new double[header.Rows];
    private (double[] Lower, double[] Upper) columnBounds = ([], []);
    private (double[] Lower, double[] Upper) rowBounds = ([], []);
    private ObjectiveSense sense;
    private double constant;
    private long terms;

    /// <summary>The suffix <c>sstatus</c> of each column, or 0 where the file gives none.</summary>
    public int[] ColumnStatuses { get; } = new int[header.Columns];

    public int[] RowStatuses { get; } = new int[header.Rows];

    public (LinearProgram Program, ObjectiveSense Sense) Read()
    {
        while (input.TryNextRecord())
            ReadSegment(input.Letter());
        if (terms < header.Terms || columnBounds.Lower.Length < header.Columns || rowBounds.Lower.Length < header.Rows)
            throw input.CutShort();
        if (header.Objectives > 1)
            context.Warn($"only the first of the {header.Objectives} objectives is used", line: 2);

        for (int row = 0; row < header.Rows; row++)
        {
            (rowBounds.Lower[row], rowBounds.Upper[row]) =
                Checked(rowBounds.Lower[row] - rowConstant[row], rowBounds.Upper[row] - rowConstant[row]);
        }
        var matrix = byRows.Build(header.Columns, header.Rows).Transposed;
        return (new LinearProgram(
            matrix, cost, constant, columnBounds.Lower, columnBounds.Upper, rowBounds.Lower, rowBounds.Upper), sense);
    }

    private void ReadSegment(char letter)
    {
        switch (letter)
        {
            case 'C':
                ReadRowExpression();
                break;
            case 'V':
                expressions.Define();
                break;
            case 'O':
                ReadObjective();
                break;
            case 'r':
                rowBounds = ReadBounds(header.Rows);
                break;
            case 'b':
                columnBounds = ReadBounds(header.Columns);
                break;
            case 'J':
                byRows.Open(input.Index(header.Rows, "constraint"));
                ReadTerms((column, value) => byRows.Add(column, value));
                break;
            case 'G':
                bool first = input.Index(header.Objectives, "objective") == 0;
                ReadTerms((column, value) => cost[column] += first ? value : 0);
                break;
            case 'x' or 'd':
                SkipRecords(input.WholeNumber(), wholeNumbers: 1, reals: 1);
                break;
            case 'k':
                SkipRecords(input.WholeNumber(), wholeNumbers: 1, reals: 0);
                break;
            case 'S':
                ReadSuffix();
                break;
            default:
                throw Refusal(letter);
        }
    }

    private SolverException Refusal(char letter) => letter switch
    {
        'F' => context.NotLinear("imported nonlinear functions"),
        'L' => context.NotLinear("logical constraints"),
        _ => context.Error($"{Quoted.Of(letter.ToString())} does not start a segment of an .nl file"),
    };

    private void ReadRowExpression()
    {
        int row = input.Index(header.Rows, "constraint");
        var form = expressions.Read();
        rowConstant[row] = form.Constant;
        if (form.Terms.Count > 0)
            byRows.Open(row);
        foreach (var (column, coefficient) in form.Terms)
            byRows.Add(column, coefficient);
    }

    private void ReadObjective()
    {
        bool first = input.Index(header.Objectives, "objective") == 0;
        var direction = input.WholeNumber() == 0 ? ObjectiveSense.Minimize : ObjectiveSense.Maximize;
        var form = expressions.Read();
        if (!first)
            return;
        (sense, constant) = (direction, form.Constant);
        foreach (var (column, coefficient) in form.Terms)
            cost[column] += coefficient;
    }

    private (double[] Lower, double[] Upper) ReadBounds(int count)
    {
        double[] lower = new double[count], upper = new double[count];
        for (int k = 0; k < count; k++)
        {
            var (least, most) = input.NextRecord().Letter() switch
            {
                '0' => (input.Real(), input.Real()),
                '1' => (double.NegativeInfinity, input.Real()),
                '2' => (input.Real(), double.PositiveInfinity),
                '3' => (double.NegativeInfinity, double.PositiveInfinity),
                '4' when input.Real() is var value => (value, value),
                '5' => throw context.NotLinear("complementarity constraints"),
                _ => throw context.Error("expected a kind of bound, from 0 to 4"),
            };
            (lower[k], upper[k]) = Checked(least, most);
        }
        return (lower, upper);
    }

    private (double Lower, double Upper) Checked(double lower, double upper) =>
        Bound.AreImpossible(Bound.Of(lower), Bound.Of(upper))
            ? throw context.Error("there is a bound that no value can meet: it is infinite or not a number")
            : (Bound.Of(lower), Bound.Of(upper));

    private void ReadTerms(Action<int, double> add)
    {
        for (int left = input.WholeNumber(); left > 0; left--)
        {
            if (++terms > header.Terms)
                throw context.Error($"there are more terms than the {header.Terms} that the header counts");
            add(input.NextRecord().Index(header.Columns, "variable"), input.Finite());
        }
    }

    /// <summary>Only a basis is kept.</summary>
    private void ReadSuffix()
    {
        int kind = input.WholeNumber(), count = input.WholeNumber();
        string name = input.Name();
        if (name is "sos" or "sosno" && count > 0)
            throw context.NotLinear("special ordered sets (SOS)");
        if (name == NlFile.StatusSuffix && (SuffixKind)kind is SuffixKind.IntegerOfColumn or SuffixKind.IntegerOfRow)
        {
            var (statuses, owner) = kind == (int)SuffixKind.IntegerOfRow
                ? (RowStatuses, "constraint")
                : (ColumnStatuses, "variable");
            for (; count > 0; count--)
                statuses[input.NextRecord().Index(statuses.Length, owner)] = input.WholeNumber();
            return;
        }
        bool real = (kind & RealSuffix) != 0;
        SkipRecords(count, wholeNumbers: real ? 1 : 2, reals: real ? 1 : 0);
    }

    private void SkipRecords(int count, int wholeNumbers, int reals)
    {
        for (; count > 0; count--)
        {
            input.NextRecord();
            for (int k = 0; k < wholeNumbers; k++)
                input.WholeNumber();
            for (int k = 0; k < reals; k++)
                input.Real();
        }
    }
}
