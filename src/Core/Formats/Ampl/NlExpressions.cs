using System.Runtime.CompilerServices;

namespace ParallelLp.Core.Formats.Ampl;

/// <summary>A constant plus multiples of columns.</summary>
internal sealed class LinearForm
{
    public double Constant { get; set; }

    public Dictionary<int, double> Terms => field ??= [];

    public void Add(int column, double coefficient) => Terms[column] = Terms.GetValueOrDefault(column) + coefficient;
}

/// <summary>
/// Reads the expressions of an .nl file, which are trees in prefix order, as far as they are linear. A writer puts a
/// linear expression there if it uses a defined variable: one that stands for an expression, and is not a column.
/// </summary>
internal sealed class NlExpressions(NlHeader header, NlInput input, ReadContext context)
{
    private const int Plus = 0, Minus = 1, Times = 2, Divide = 3, Negate = 16, SumOfList = 54;

    private readonly Dictionary<int, LinearForm> defined = [];
    private long termsCopied;

    /// <summary>Reads a V segment: the variable's number, its linear terms, and an expression to add to them.</summary>
    public void Define()
    {
        int variable = input.WholeNumber(), terms = input.WholeNumber();
        input.WholeNumber(); // Where the variable is used.
        if (variable < header.Columns || defined.ContainsKey(variable))
            throw context.Error($"variable {variable} cannot be defined: its number is taken");
        var form = new LinearForm();
        for (; terms > 0; terms--)
            AddMultiple(form, Variable(input.NextRecord().WholeNumber()), input.Finite());
        defined[variable] = AddMultiple(form, Read(), 1);
    }

    public LinearForm Read()
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw context.Error("the expression is nested too deeply");
        return input.NextRecord().Letter() switch
        {
            'n' => new LinearForm { Constant = input.Finite() },
            's' => new LinearForm { Constant = input.WholeNumber(sizeof(short)) },
            'l' => new LinearForm { Constant = input.WholeNumber() },
            'v' => Variable(input.WholeNumber()),
            'o' => ReadOperation(input.WholeNumber()),
            _ => throw NotLinear(context.Line),
        };
    }

    private LinearForm ReadOperation(int operation)
    {
        long line = context.Line;
        switch (operation)
        {
            case Plus or Minus:
                return AddMultiple(Read(), Read(), operation == Plus ? 1 : -1);
            case Negate:
                return AddMultiple(new(), Read(), -1);
            case SumOfList:
                var sum = new LinearForm();
                for (int left = input.NextRecord().WholeNumber(); left > 0; left--)
                    AddMultiple(sum, Read(), 1);
                return sum;
            case Times:
                var (one, other) = (Read(), Read());
                return one.Terms.Count == 0 ? AddMultiple(new(), other, one.Constant)
                    : other.Terms.Count == 0 ? AddMultiple(new(), one, other.Constant)
                    : throw NotLinear(line);
            case Divide:
                var (dividend, divisor) = (Read(), Read());
                return divisor.Terms.Count == 0
                    ? AddMultiple(new(), dividend, 1, divisor.Constant)
                    : throw NotLinear(line);
            default:
                throw NotLinear(line);
        }
    }

    /// <summary>A new form, which the caller may change.</summary>
    private LinearForm Variable(int number) => (uint)number < (uint)header.Columns ? new() { Terms = { [number] = 1 } }
        : defined.TryGetValue(number, out var form) ? AddMultiple(new(), form, 1)
        : throw context.Error($"there is no variable {number}: it is neither a column nor defined before this");

    private LinearForm AddMultiple(LinearForm sum, LinearForm addend, double factor, double divisor = 1)
    {
        if ((termsCopied += addend.Terms.Count) > context.Limits.Entries)
            throw context.TooMany("entries", context.Limits.Entries);
        sum.Constant += addend.Constant * factor / divisor;
        foreach (var (column, coefficient) in addend.Terms)
            sum.Add(column, coefficient * factor / divisor);
        return double.IsFinite(sum.Constant) ? sum : throw context.Error("a constant of the expression is not finite");
    }

    private SolverException NotLinear(long line)
    {
        context.Line = line;
        return context.NotLinear("nonlinear expressions");
    }
}
