using System.Runtime.CompilerServices;
using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Models;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Mps;

/// <summary>The ROWS section. N rows are kept apart: one is the objective, and the others are left out.</summary>
internal sealed class MpsRows(ReadContext context, int expected)
{
    public const int Objective = -1, LeftOut = -2, Unknown = -3;

    /// <summary>The first field at which a third row can stand, with or without a name before the first.</summary>
    private const int ThirdPair = 4;

    /// <summary>CPLEX and Gurobi give each of several objectives a priority, a weight and two tolerances.</summary>
    private const int FieldsOfRankedObjective = 6;

    private readonly NameTable freeRows = new();
    private int objective = -1;

    public NameTable Names { get; } = new(expected);

    public GrowingArray<char> Types { get; } = new(expected);

    public string? WantedObjective { get; set; } = context.Options.ObjectiveRow;

    public string ObjectiveName => objective < 0 ? "" : FileText.Decode(freeRows.Bytes(objective));

    /// <summary>The N rows.</summary>
    public NameList FreeRows => freeRows;

    public static char TypeOf(ReadOnlySpan<byte> code) =>
        code is [var letter] ? char.ToUpperInvariant((char)letter) : '?';

    public void Read(ref MpsFields fields)
    {
        fields.DropCommentAt(2);
        if (fields.Count == FieldsOfRankedObjective && fields[0] is [(byte)'N'] && Numbers.TryParse(fields[2], out _))
            throw context.SeveralObjectives();
        if (fields.Count != 2)
            throw context.Error($"expected a row's type and name, but found {Quoted.Of(fields.Line.Trim(" \t"u8))}");
        Add(fields[0], fields[1]);
    }

    public void Add(ReadOnlySpan<byte> code, ReadOnlySpan<byte> name)
    {
        char type = TypeOf(code);
        if (type is not ('N' or 'E' or 'L' or 'G'))
            throw context.Error($"{Quoted.Of(code)} is not a type of row: the types are N, E, L and G");

        var (table, other) = type == 'N' ? (freeRows, Names) : (Names, freeRows);
        int next = table.Count;
        if (context.Intern(table, name, "rows") != next || other.IndexOf(name) >= 0)
            throw context.Error($"two rows are named {Quoted.Of(name)}");
        if (type != 'N')
            Types.Add(type);
        else if (objective < 0 && (WantedObjective is null || WantedObjective == FileText.Decode(name)))
            objective = next;
    }

    /// <summary>The index of a constraint, or one of the three negative codes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ReadOnlySpan<byte> name)
    {
        if (freeRows.HasAt(objective, name))
            return Objective;
        return Names.IndexOf(name) is >= 0 and int row ? row : IsFree(name) ? LeftOut : Unknown;
    }

    /// <summary>
    /// Reads the row and the number at a field. Returns false if a '$' starts a comment there instead.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ReadPair(in MpsFields fields, int field, out int row, out WrittenNumber number)
    {
        row = Find(fields[field]);
        if (row != Unknown && field + 1 < fields.Count && Numbers.TryParse(fields[field + 1], out double value))
        {
            number = context.AsWritten(fields[field + 1], value);
            return field < ThirdPair ? true : throw context.Error("a line may hold at most two entries");
        }
        number = 0;
        return field >= 2 && fields[field][0] == '$' && row == Unknown && !HasNumberAfter(fields, field)
            ? false
            : throw BadPair(fields, field, row);
    }

    public void RequireWantedObjective()
    {
        if (WantedObjective is not null && objective < 0)
            throw context.ErrorAt(0, $"there is no N row named {Quoted.Of(WantedObjective)} to be the objective");
    }

    public string Quote(int row) => Quoted.Of(row == Objective ? freeRows.Bytes(objective) : Names.Bytes(row));

    private static bool HasNumberAfter(in MpsFields fields, int field) =>
        fields[field].Length > 1 && field + 1 < fields.Count && Numbers.TryParse(fields[field + 1], out _);

    private bool IsFree(ReadOnlySpan<byte> name) => freeRows.IndexOf(name) >= 0;

    private SolverException BadPair(in MpsFields fields, int field, int row) => context.Error(
        row == Unknown ? $"there is no row named {Quoted.Of(fields[field])} in ROWS"
        : field + 1 == fields.Count ? $"a number must follow row {Quoted.Of(fields[field])}"
        : Numbers.Objection(fields[field + 1]));
}
