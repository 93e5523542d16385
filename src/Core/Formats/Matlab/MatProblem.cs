using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats.Matlab;

/// <summary>
/// Makes a model of the variables of one layout. Where the file has no names they count from 1, as in MATLAB: the
/// columns are x1, x2 and so on, and the rows ineq1, … and eq1, …, or row1, … if one matrix holds both kinds.
/// </summary>
internal sealed class MatProblem(MatScope scope, MatLayout layout, MatRows rows, ReadContext context)
{
    private readonly int columns = rows.Columns;

    public Model ToModel()
    {
        double[] cost = scope.Vector(layout.Cost, columns, missing: 0);
        double[] constant = scope.Vector(layout.Constant, 1, missing: 0);
        scope.RequireFinite(layout.Cost, cost);
        scope.RequireFinite(layout.Constant, constant);
        var (lower, upper) = scope.Has(layout.BoundPairs) ? PairedBounds() : SeparateBounds();
        var (rowLower, rowUpper) = rows.Sides();
        MarkListedIntegers();
        MarkTypes(lower, upper);

        var program = new LinearProgram(rows.Stacked(), cost, constant[0], lower, upper, rowLower, rowUpper);
        return new Model(Title(), Sense(), program, ColumnNames(), RowNames());
    }

    private (double[] Lower, double[] Upper) SeparateBounds() => (
        Checked(layout.Lower, scope.Vector(layout.Lower, columns, layout.DefaultLower), double.PositiveInfinity),
        Checked(layout.Upper, scope.Vector(layout.Upper, columns, double.PositiveInfinity), double.NegativeInfinity));

    /// <summary>One pair may stand for all. SciPy's None becomes NaN in an array of numbers, and is no bound.</summary>
    private (double[] Lower, double[] Upper) PairedBounds()
    {
        string? name = layout.BoundPairs;
        if (new[] { layout.Lower, layout.Upper }.FirstOrDefault(scope.Has) is { } other)
            throw scope.Error(name, $"and {scope.Quote(other)} both give bounds; keep one");
        var pairs = scope.Matrix(name);
        if (pairs.Length != 2 && (pairs.Rows != columns || pairs.Columns != 2))
            throw scope.Error(name, $"is {pairs.Shape}, but must be {columns}-by-2, or one pair");
        double[] lower = scope.Repeated(columns, 0), upper = scope.Repeated(columns, 0), values = pairs.ToFull();
        for (int column = 0, count = values.Length / 2; column < columns; column++)
        {
            double least = values[column % count], most = values[count + column % count];
            lower[column] = double.IsNaN(least) ? double.NegativeInfinity : least;
            upper[column] = double.IsNaN(most) ? double.PositiveInfinity : most;
        }
        return (Checked(name, lower, double.PositiveInfinity), Checked(name, upper, double.NegativeInfinity));
    }

    private double[] Checked(string? name, double[] given, double impossible)
    {
        double big = scope.Vector(layout.Infinity, 1, missing: Bound.InfiniteFrom)[0];
        if (!(big > 0))
            throw scope.Error(layout.Infinity, "must be positive");
        double[] bounds = Array.ConvertAll(
            given, bound => Math.Abs(bound) >= big ? Math.CopySign(double.PositiveInfinity, bound) : Bound.Of(bound));
        return Array.FindIndex(bounds, bound => bound == impossible || double.IsNaN(bound)) is >= 0 and int column
            ? throw scope.Error(name, $"holds {bounds[column]} for column {column + 1}, which no value can meet")
            : bounds;
    }

    private void MarkListedIntegers()
    {
        foreach (double column in scope.Matrix(layout.Integers).Values)
        {
            if (!double.IsInteger(column) || column < 1 || column > columns)
                throw scope.Error(layout.Integers, $"holds {column}, which is not the number of a column");
            MarkInteger((int)column - 1);
        }
    }

    private void MarkTypes(double[] lower, double[] upper)
    {
        if (!scope.Has(layout.Types))
            return;
        string types = scope[layout.Types] is MatMatrix codes ? LettersOf(codes) : scope.Letters(layout.Types, columns);
        for (int column = 0; column < columns; column++)
        {
            if (types[column] is 'S' or 'N')
                throw context.NotLinear($"semicontinuous variables in {scope.Quote(layout.Types)}");
            if (types[column] is not ('C' or 'I' or 'B'))
                throw scope.Error(layout.Types, $"holds no known type for column {column + 1}");
            if (types[column] != 'C')
                MarkInteger(column);
            if (types[column] == 'B')
                (lower[column], upper[column]) = (Math.Max(lower[column], 0), Math.Min(upper[column], 1));
        }
    }

    /// <summary>SciPy numbers the types from 0: continuous, integer, semicontinuous and semi-integer.</summary>
    private string LettersOf(MatMatrix codes) => string.Concat(
        (codes.Length == 1 ? scope.Repeated(columns, codes.ToFull()[0]) : scope.Vector(layout.Types, columns, 0))
        .Select(code => code is 0 or 1 or 2 or 3 ? "CISN"[(int)code] : '?'));

    private void MarkInteger(int column)
    {
        context.Integers.Add(column);
        context.WarnOfIntegers();
    }

    private ObjectiveSense Sense()
    {
        string[] given = [.. layout.Senses.Where(scope.Has)];
        if (given is [var one, var other] && SenseIn(one) != SenseIn(other))
            throw scope.Error(one, $"and {scope.Quote(other)} give opposite senses; keep one");
        if (given is [] && layout.DefaultSense == ObjectiveSense.Maximize)
            context.Warn($"the objective is maximised, as {layout.Tool} does when a model gives no sense");
        return given is [] ? layout.DefaultSense : SenseIn(given[0]);
    }

    private ObjectiveSense SenseIn(string name) => scope[name] switch
    {
        MatMatrix { Values: [1] } => ObjectiveSense.Minimize,
        MatMatrix { Values: [-1] } => ObjectiveSense.Maximize,
        MatText(var word) when word.StartsWith("min", StringComparison.OrdinalIgnoreCase) => ObjectiveSense.Minimize,
        MatText(var word) when word.StartsWith("max", StringComparison.OrdinalIgnoreCase) => ObjectiveSense.Maximize,
        _ => throw scope.Error(name, "must be 1 or 'min' to minimise, and -1 or 'max' to maximise"),
    };

    /// <summary>LIPSOL keeps the whole NAME line of the MPS file.</summary>
    private string Title() => scope[layout.Title] is MatText(var text)
        ? string.Concat((text.StartsWith("NAME ", StringComparison.Ordinal) ? text[5..] : text)
            .Where(letter => !char.IsControl(letter))).Trim()
        : "";

    private NameTable ColumnNames()
    {
        var names = new NameTable(columns);
        AddNames(names, layout.ColumnNames, columns, "x");
        return names;
    }

    private NameTable RowNames()
    {
        var names = new NameTable(rows.Count);
        foreach (var (block, matrix) in rows.Blocks)
            AddNames(names, block.Names, matrix.Rows, block.Stem);
        return names;
    }

    /// <summary>Adds the file's names if they can all be used, and else numbered ones that are not taken.</summary>
    private void AddNames(NameTable names, string? variable, int count, string stem)
    {
        string[] given = scope[variable] switch
        {
            MatTextList(var texts) => texts,
            MatText(var text) => [text],
            _ => [],
        };
        bool areUsable = given.Length == count && given.Distinct().Count() == count && given.All(name =>
            name.Length > 0 && name.Length <= context.Limits.NameBytes && !name.Any(char.IsControl)
            && names.IndexOf(name) < 0);
        if (!areUsable && scope.Has(variable))
            context.Warn($"{scope.Quote(variable)} is not a list of {count} different names, so it is left out");
        for (int total = names.Count + count, next = 0; names.Count < total; next++)
            names.Intern(areUsable && next < count ? given[next] : $"{stem}{next + 1}");
    }
}
