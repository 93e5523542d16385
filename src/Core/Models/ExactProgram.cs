using ParallelLp.Core.Exact;

namespace ParallelLp.Core.Models;

/// <summary>
/// A linear program whose numbers are known exactly. They are made on demand, since the doubles settle most questions.
/// A variable is a column, or after the columns, the activity of a row.
/// </summary>
/// <param name="Rounded">
/// The nearest doubles. They give the matrix's pattern, and say which bounds are infinite. Only zero rounds to zero.
/// </param>
/// <param name="Entry">The entry at each place of the rounded matrix's arrays.</param>
/// <param name="Cost">The cost of each column.</param>
/// <param name="Constant">The objective's constant.</param>
/// <param name="Lower">The lower bound of each variable that has one.</param>
/// <param name="Upper">The upper bound of each variable that has one.</param>
internal sealed record ExactProgram(
    LinearProgram Rounded,
    Func<int, Numeral> Entry,
    Func<int, Numeral> Cost,
    Numeral Constant,
    Func<int, Numeral> Lower,
    Func<int, Numeral> Upper)
{
    public int Rows => Rounded.Rows;

    public int Columns => Rounded.Columns;

    public int Variables => Columns + Rows;

    /// <summary>Takes each double for the fraction that it is.</summary>
    public static ExactProgram OfDoubles(LinearProgram program) => Of(program, Numeral.OfDouble);

    /// <summary>
    /// Takes a double with a decimal form of up to so many digits as that decimal, and others as they are.
    /// </summary>
    public static ExactProgram OfDecimals(LinearProgram program, int mostDigits) =>
        Of(program, value => Numeral.OfDecimal(value, mostDigits));

    /// <summary>The double nearest to a number, but never zero for a number that is not.</summary>
    public static double Round(Numeral number) => number.ToDouble() is var nearest and not 0
        ? nearest
        : number.Sign * double.Epsilon;

    public double RoundedLower(int variable) => LowerOf(Rounded, variable);

    public double RoundedUpper(int variable) => UpperOf(Rounded, variable);

    /// <summary>The same program with the objective's sign changed.</summary>
    public ExactProgram Negated() => this with
    {
        Rounded = Rounded with { Cost = Array.ConvertAll(Rounded.Cost, cost => -cost), Constant = -Rounded.Constant },
        Cost = column => -Cost(column),
        Constant = -Constant,
    };

    private static ExactProgram Of(LinearProgram program, Func<double, Numeral> read) => new(
        program,
        place => read(program.Matrix.Value[place]),
        column => read(program.Cost[column]),
        read(program.Constant),
        variable => read(LowerOf(program, variable)),
        variable => read(UpperOf(program, variable)));

    private static double LowerOf(LinearProgram program, int variable) =>
        variable < program.Columns ? program.Lower[variable] : program.RowLower[variable - program.Columns];

    private static double UpperOf(LinearProgram program, int variable) =>
        variable < program.Columns ? program.Upper[variable] : program.RowUpper[variable - program.Columns];
}
