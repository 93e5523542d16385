namespace ParallelLp.Driver.Verification;

/// <summary>Refuses a result that cannot be measured on a model, with an <see cref="InvalidDataException"/>.</summary>
internal static class Misfits
{
    public static void RequireNames(string kind, IReadOnlyList<string?> stated, IReadOnlyList<string> actual)
    {
        RequireCount(kind, stated.Count, actual.Count);
        for (int k = 0; k < stated.Count; k++)
        {
            if (stated[k] != actual[k])
                throw WrongName(kind, stated[k], actual[k]);
        }
    }

    public static void RequireNames(string kind, ComparedNames? stated, int count)
    {
        RequireCount(kind, stated?.Count ?? 0, count);
        if (stated?.FirstWrong is var (_, wrong, actual))
            throw WrongName(kind, wrong, actual);
    }

    public static double[] Vector(double[]? vector, string name, int length)
    {
        RequireEntries(vector?.Length, Array.TrueForAll(vector ?? [], double.IsFinite), name, length);
        return vector!;
    }

    public static void RequireVector(DealtVector? vector, string name, int length) =>
        RequireEntries(vector?.Count, vector?.IsFinite ?? true, name, length);

    public static double Objective(double? stated) => stated ?? throw new InvalidDataException("it has no objective");

    private static void RequireCount(string kind, int stated, int actual)
    {
        if (stated != actual)
            throw new InvalidDataException($"it names {stated} {kind}s, and the model has {actual}");
    }

    private static InvalidDataException WrongName(string kind, string? stated, string actual) =>
        new($"it has {kind} '{stated}' where the model has '{actual}'");

    private static void RequireEntries(int? count, bool areFinite, string name, int length)
    {
        if (count is null)
            throw new InvalidDataException($"it has no {name}");
        if (count != length)
            throw new InvalidDataException($"{name} has {count} entries, and the model needs {length}");
        if (!areFinite)
            throw new InvalidDataException($"{name} has an entry that is not finite");
    }
}
