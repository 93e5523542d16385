using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Matlab;

/// <summary>
/// Judges the variables that a file has besides those of its layout. To leave out one that was meant as a part of the
/// model would solve another model, so any that looks like a part, by its name or its size, is an error.
/// </summary>
internal sealed class MatLeftovers(
    Dictionary<string, MatArray> variables, string prefix, MatLayout layout, ReadContext context)
{
    private const string Quadratic = "a quadratic objective", Conic = "conic constraints";

    /// <summary>What quadprog, COBRA, SeDuMi, MOSEK and Gurobi keep beside the same variables.</summary>
    private static readonly Dictionary<string, string> Nonlinear = new()
    {
        ["F"] = Quadratic,
        ["H"] = Quadratic,
        ["Q"] = Quadratic,
        ["qoval"] = Quadratic,
        ["qcval"] = "quadratic constraints",
        ["quadcon"] = "quadratic constraints",
        ["qc"] = "quadratic constraints",
        ["K"] = Conic,
        ["cones"] = Conic,
        ["accs"] = Conic,
        ["bardim"] = Conic,
        ["sos"] = "special ordered sets (SOS)",
        ["pwlobj"] = "piecewise-linear terms",
        ["indicator"] = "indicator constraints",
        ["multiobj"] = "several objectives",
    };

    /// <summary>What tools keep beside a problem, and what a solve leaves in a workspace.</summary>
    private static readonly HashSet<string> Harmless = new(StringComparer.OrdinalIgnoreCase)
    {
        "", "ifree", "options", "solver", "param", "params", "method", "x0", "aux", "title", "id", "date", "author",
        "ed", "kind", "notes", "Zeros", "names", "ints", "start", "pstart", "dstart", "vbasis", "cbasis", "ans", "x",
        "xopt", "x_opt", "xmin", "xstar", "x_star", "sol", "solution", "result", "res", "fval", "fmin", "fopt",
        "exitflag", "status", "output", "y", "z", "lambda", "dual", "duals", "slack",
    };

    /// <summary>The parts of all layouts, COBRA's extra columns, and other names that people give to parts.</summary>
    private static readonly HashSet<string> PartNames = new(
        MatLayouts.All.SelectMany(each => each.Parts).Where(name => name.Length > 1 && name != "obj").Concat(
        [
            "evarc", "evarlb", "evarub", "lo", "hi", "lower", "upper", "xl", "xu", "rl", "ru", "bl", "bu", "c0",
            "offset", "maximize", "maximise", "direction",
        ]),
        StringComparer.OrdinalIgnoreCase);

    /// <summary>The names of the matrices whose values are needed here.</summary>
    public static IEnumerable<string> Inspected => Nonlinear.Keys;

    /// <summary>The variables with their own names: the fields of the problem's struct, and those beside it.</summary>
    private IEnumerable<(string Name, string FullName, MatArray Value)> Given => variables
        .Where(each => each.Value is not MatMatrix { Length: 0 } && each.Key + "." != prefix)
        .Select(each => (Name: IsField(each.Key) ? each.Key[prefix.Length..] : each.Key, each.Key, each.Value))
        .Where(each => !each.Name.Contains('.'));

    private IEnumerable<(string Name, string FullName, MatArray Value)> Unused => Given.Where(each =>
        !Harmless.Contains(each.Name) && !layout.Parts.Contains(each.Name) && !layout.Labels.Contains(each.Name)
        && !(Nonlinear.ContainsKey(each.Name) && each.Value is MatMatrix zero && !zero.Values.ContainsAnyExcept(0)));

    public static string Listed(IEnumerable<string> names) => names.Take(11).Select(Quoted.Of).ToArray() switch
    {
        [] => "none",
        { Length: > 10 } many => string.Join(", ", many[..10]) + " and more",
        var few => string.Join(", ", few),
    };

    public void CheckNames()
    {
        var parts = Given.Select(each => each.Name).Intersect(layout.Parts);
        if (layout.Tool == "LIPSOL" && parts.All(name => name is "A" or "b" or "c"))
            context.Warn("'A', 'b' and 'c' alone are read as LIPSOL's A x = b; for A x <= b, name them A_ub and b_ub");
        foreach (var (name, fullName, value) in Unused)
        {
            // Outside COBRA's layouts, F is as likely to be anything else, and is judged by its size.
            bool isTaken = name != "F" || layout.Tool.StartsWith("COBRA", StringComparison.Ordinal);
            if (Nonlinear.TryGetValue(name, out string? content) && isTaken
                || name.StartsWith("gencon", StringComparison.Ordinal))
            {
                throw context.NotLinear($"{content ?? "general constraints"} in {Quoted.Of(fullName)}");
            }

            // One letter names too many other things, unless it is a matrix or its side.
            if (PartNames.Contains(name) || name is "A" or "b" && value is not MatMatrix { Length: 1 })
                throw Stray(fullName, "does not go with");
        }
        foreach (var (name, _, value) in Given.Where(each => prefix != "" && !IsField(each.FullName)))
        {
            if (layout.Parts.Contains(name))
                CheckPartBesideStruct(name, value);
        }
    }

    public void CheckSizes(MatRows rows)
    {
        var others = Unused.Where(each => !(layout.IsAnnotated && IsField(each.FullName))).ToArray();
        foreach (var (_, fullName, value) in others)
        {
            var (height, width) = value switch
            {
                MatMatrix matrix => (matrix.Rows, matrix.Columns),
                MatOther other => (other.Rows, other.Columns),
                _ => (0, 0),
            };
            bool Fits(int count) => count > 1 && (width == count || height == count && width <= 2);
            if (Fits(rows.Columns) || Math.Min(height, width) == 1 && rows.Blocks.Any(each => Fits(each.Matrix.Rows)))
                throw Stray(fullName, $"is {height}-by-{width}, like a part of the model, but does not go with");
        }
        if (others.Length > 0)
        {
            context.Warn($"these are no part of the layout of {layout.Tool}, and are left out: " +
                Listed(others.Select(each => each.FullName)));
        }
    }

    private static bool AreEqual(MatArray one, MatArray other) => one == other
        || one is MatMatrix left && other is MatMatrix right && left.Length == right.Length
        && left.Values.SequenceEqual(right.Values) && left.Indices.AsSpan().SequenceEqual(right.Indices)
        && left.Starts.AsSpan().SequenceEqual(right.Starts);

    private bool IsField(string fullName) => fullName.StartsWith(prefix, StringComparison.Ordinal);

    private void CheckPartBesideStruct(string name, MatArray value)
    {
        var field = variables.GetValueOrDefault(prefix + name, MatMatrix.Empty);
        if (field is MatMatrix { Length: 0 })
            context.Warn($"{Quoted.Of(name)} is used as a part of the struct {Quoted.Of(prefix[..^1])}, beside it");
        else if (!AreEqual(field, value))
            throw context.Error($"{Quoted.Of(name)} differs from {Quoted.Of(prefix + name)}; keep one");
    }

    private SolverException Stray(string fullName, string trouble) => context.Error(
        $"{Quoted.Of(fullName)} {trouble} {Quoted.Of(prefix + layout.Cost)}: the variables of {layout.Tool} are " +
        $"{string.Join(", ", layout.Parts)}; rename it, or save the file without it");
}
