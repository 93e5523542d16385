namespace ParallelLp.Core.Formats.Matlab;

/// <summary>Finds the one linear program in a MAT-file, among its variables or among the fields of a struct.</summary>
internal static class MatReader
{
    public static Model Read(ModelInput input, ReadContext context)
    {
        var wanted = MatLayouts.All.SelectMany(layout => layout.Parts.Concat(layout.Labels))
            .Concat(MatLeftovers.Inspected).Select(name => name.Split('.')[^1]).ToHashSet();
        var variables = MatFile.Read(input, context, wanted.Contains);
        var (layout, prefix) = Locate(variables, context);
        var scope = new MatScope(variables, prefix, input, context);
        var leftovers = new MatLeftovers(variables, prefix, layout, context);
        leftovers.CheckNames();
        var rows = new MatRows(scope, layout, context);
        leftovers.CheckSizes(rows);
        return new MatProblem(scope, layout, rows, context).ToModel();
    }

    /// <summary>The layout, and the prefix of its variables: nothing, or the name of a struct and a dot.</summary>
    private static (MatLayout Layout, string Prefix) Locate(Dictionary<string, MatArray> variables, ReadContext context)
    {
        bool Fits(MatLayout layout, string prefix) => variables.ContainsKey(prefix + layout.Cost)
            && (layout.Marks is [] || layout.Marks.Any(mark => variables.ContainsKey(prefix + mark)));

        // A result, or an objective's value, may be saved as obj beside the costs of another layout.
        bool IsValue((MatLayout Layout, string Prefix) each) =>
            each.Layout.Cost == "obj" && variables[each.Prefix + "obj"] is not MatMatrix { Length: > 1 };

        var prefixes = variables.Keys.Where(name => name != "" && !name.Contains('.')).Select(name => name + ".");
        var found = prefixes.Prepend("")
            .SelectMany(prefix => MatLayouts.All.Select(layout => (Layout: layout, Prefix: prefix)))
            .Where(each => Fits(each.Layout, each.Prefix)).DistinctBy(each => each.Prefix + each.Layout.Cost).ToList();
        if (found.Count > 1 && !found.TrueForAll(IsValue))
            found.RemoveAll(IsValue);
        return found switch
        {
            [var only] => only,
            [] => throw context.ErrorAt(0, "there is no linear program here in a known layout: expected costs named " +
                $"c, f, obj or Problem.aux.c, but the variables are {MatLeftovers.Listed(variables.Keys)}"),
            _ => throw context.ErrorAt(0, "there is more than one set of costs: " +
                $"{MatLeftovers.Listed(found.Select(each => each.Prefix + each.Layout.Cost))}; save only one problem"),
        };
    }
}
