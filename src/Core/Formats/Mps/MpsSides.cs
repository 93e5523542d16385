using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Models;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Mps;

/// <summary>
/// The RHS and RANGES sections. With side b and range R, an L row lies in [b − |R|, b], a G row in [b, b + |R|], and
/// an E row between b and b + R.
/// </summary>
internal sealed class MpsSides(ReadContext context, MpsRows rows)
{
    private const string InfiniteConstant = "the constant of the objective is infinite";

    /// <summary>Such a side can be judged only once the row's range is known.</summary>
    private readonly Dictionary<int, long> linesOfInfiniteSides = [];

    /// <summary>The sides and ranges whose doubles have lost something.</summary>
    private readonly Dictionary<(int Row, bool IsRhs), WrittenNumber> longNumbers = [];
    private double[]? rhs;
    private double[]? ranges;
    private double objectiveRhs = double.NaN;

    /// <summary>Null if no row has a range.</summary>
    public double[]? GivenRanges => ranges;

    public MpsSetChoice RhsSet { get; } = new("RHS", context.Options.RhsSet, context);

    public MpsSetChoice RangesSet { get; } = new("RANGES", context.Options.RangesSet, context);

    public double ObjectiveRhs => double.IsNaN(objectiveRhs) ? 0 : objectiveRhs;

    public WrittenNumber WrittenObjectiveRhs => Written(MpsRows.Objective, isRhs: true, ObjectiveRhs);

    public long LineOfObjectiveRhs { get; private set; }

    /// <summary>NaN stands for a number that has not been given.</summary>
    private double[] Rhs => rhs ??= NotGiven();

    private double[] Ranges => ranges ??= NotGiven();

    public void Read(in MpsFields fields, MpsSection section)
    {
        if (fields.Count < 2)
            throw context.Error($"expected a row and a number, but found only {Quoted.Of(fields[0])}");
        int first = NamesSet(fields) ? 1 : 0;
        bool used = SetOf(section).Accepts(first == 1 ? fields[0] : []);
        for (int field = first; field < fields.Count; field += 2)
        {
            if (!rows.ReadPair(fields, field, out int row, out var number))
                break;
            if (used)
                Set(section, row, number);
        }
    }

    public MpsSetChoice SetOf(MpsSection section) => section == MpsSection.Rhs ? RhsSet : RangesSet;

    public void Set(MpsSection section, int row, WrittenNumber number)
    {
        if (row == MpsRows.LeftOut)
            return;
        bool isRhs = section == MpsSection.Rhs;
        if (row == MpsRows.Objective && !isRhs)
        {
            context.Warn($"the range on the objective row {rows.Quote(row)} is left out");
            return;
        }
        ref double place = ref row == MpsRows.Objective ? ref objectiveRhs : ref (isRhs ? Rhs : Ranges)[row];
        if (!double.IsNaN(place))
            context.Warn($"row {rows.Quote(row)} has more than one {(isRhs ? "RHS" : "range")}; the last is used");
        double value = place = number.Value;
        if (number.Lost.Sign != 0)
            longNumbers[(row, isRhs)] = number;
        else
            longNumbers.Remove((row, isRhs));
        if (row == MpsRows.Objective)
            LineOfObjectiveRhs = double.IsFinite(value) ? context.Line : throw context.Error(InfiniteConstant);
        else if (double.IsInfinity(Bound.Of(Side(row))))
            linesOfInfiniteSides[row] = context.Line;
    }

    public (double[] Lower, double[] Upper, double[] Rhs) Finish()
    {
        RhsSet.RequireFound();
        RangesSet.RequireFound();
        double[] sides = Rhs, lower = new double[sides.Length], upper = new double[sides.Length];
        for (int row = 0; row < sides.Length; row++)
        {
            var range = Written(row, isRhs: false, ranges?[row] ?? double.NaN);
            var (low, high) = BoundsOf(rows.Types[row], Written(row, isRhs: true, Side(row)), range);
            (lower[row], upper[row]) = (low.Value, high.Value);
            context.Lost.SetSides(row, low, high);
            if (Bound.AreImpossible(lower[row], upper[row]))
            {
                throw context.ErrorAt(linesOfInfiniteSides[row], $"row {rows.Quote(row)} has an infinite side " +
                    (ranges?[row] > 0 || ranges?[row] < 0 ? "from which no range can lead" : "that no value can meet"));
            }
            sides[row] = Bound.Of(Side(row));
        }
        return (lower, upper, sides);
    }

    /// <summary>
    /// The bounds of a row, from its side and its range as written; the range is NaN if there is none. GLPK writes a
    /// row between −1e30 and 1e30 as the side −1e30 and the range 2e30. A finite end cannot be reached in that way,
    /// since rounding has lost it.
    /// </summary>
    public static (WrittenNumber Lower, WrittenNumber Upper) BoundsOf(
        char type, WrittenNumber written, WrittenNumber range)
    {
        var side = written.AsBound();
        if (double.IsNaN(range.Value))
            return (type == 'L' ? double.NegativeInfinity : side, type == 'G' ? double.PositiveInfinity : side);
        bool downwards = type == 'L' || type == 'E' && range.IsNegative;
        var step = downwards == range.IsNegative ? range : -range;
        var far = double.IsFinite(side.Value) ? side + step.AsBound()
            : double.IsInfinity(step.Value) ? step
            : Bound.Of(written.Value + step.Value) == -side.Value ? -side : side;
        return downwards ? (far, side) : (side, far);
    }

    /// <summary>
    /// An odd count of fields shows a set's name, unless a comment or a mistake has changed the count.
    /// </summary>
    private bool NamesSet(in MpsFields fields) => rows.Find(fields[0]) == MpsRows.Unknown
        ? fields.Count % 2 == 1 || rows.Find(fields[1]) != MpsRows.Unknown
        : fields.Count % 2 == 1 && (rows.Find(fields[1]) != MpsRows.Unknown || !Numbers.TryParse(fields[1], out _));

    private WrittenNumber Written(int row, bool isRhs, double value) =>
        longNumbers.GetValueOrDefault((row, isRhs), value);

    private double Side(int row) => double.IsNaN(Rhs[row]) ? 0 : Rhs[row];

    private double[] NotGiven()
    {
        var numbers = GC.AllocateUninitializedArray<double>(rows.Names.Count);
        Array.Fill(numbers, double.NaN);
        return numbers;
    }
}
