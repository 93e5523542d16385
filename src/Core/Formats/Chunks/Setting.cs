namespace ParallelLp.Core.Formats.Chunks;

internal enum SettingKind
{
    Rhs,
    Range,
    Cost,
    Lower,
    Upper,

    /// <summary>The "free" of an LP file, which removes only the lower bound.</summary>
    Free,
    Integer,
    Binary,
}

/// <summary>
/// A number that a line gives a row or a column. Its index counts among its chunk's names until those are matched.
/// </summary>
internal record struct Setting(long Line, double Value, int Index, SettingKind Kind) : IAddressed
{
    /// <summary>Changes the indices to the model's, given what each of the chunk's names stands for.</summary>
    public static void Renumber(Setting[] settings, int[] numbers)
    {
        IrregularTextException.Unless(!numbers.Contains(NameMatch.Unknown));
        foreach (ref var setting in settings.AsSpan())
            setting.Index = numbers[setting.Index];
    }
}
