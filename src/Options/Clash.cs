namespace ParallelLp.Options;

/// <summary>Two options that are each right, and cannot both hold.</summary>
/// <param name="Option">The one that asks for something.</param>
/// <param name="Other">The one that stands in its way.</param>
/// <param name="Need">What is asked for, if <paramref name="Other"/> rules it out by being off.</param>
internal sealed record Clash(Option Option, Option Other, string? Need)
{
    /// <summary>In the words of a command line.</summary>
    public string Message => Need is null
        ? $"{Option.Name} and {Other.Name} both give a start: choose one"
        : $"{Option.Name} needs {Need}, which {Other.Name} off rules out";

    public static IEnumerable<Clash> Among(OptionValues values)
    {
        var solver = values.ToSolverOptions();
        bool hasStartBasis = values.Get(OptionTable.BasisIn) is not null;
        if (solver.RulesOutBasis && !hasStartBasis && values.Get(OptionTable.Certificate) is null)
        {
            if (solver.Ranging)
                yield return new(OptionTable.Ranging, OptionTable.Crossover, "a basis");
            if (values.Get(OptionTable.BasisOut) is not null)
                yield return new(OptionTable.BasisOut, OptionTable.Crossover, "a basis");
        }
        if (solver.Conflict == ConflictSearch.Off && values.Get(OptionTable.ConflictOut) is not null)
            yield return new(OptionTable.ConflictOut, OptionTable.Conflict, "a conflict");
        if (hasStartBasis && values.Get(OptionTable.Start) is not null)
            yield return new(OptionTable.Start, OptionTable.BasisIn, null);
    }
}
