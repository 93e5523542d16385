namespace ParallelLp.Reporting.Html;

/// <summary>Colours that stand out on both the light and the dark page.</summary>
internal static class Palette
{
    public const string Blue = "#3478d4";
    public const string Orange = "#e8862a";
    public const string Green = "#23a07a";
    public const string Grey = "#8b95a5";

    private static readonly string[] RankColours =
        [Blue, Orange, Green, "#d6488a", "#8a63d2", "#c9a80e", "#2bb3cf", "#d9503f"];

    /// <summary>After this many ranks the colours repeat.</summary>
    public static int Count => RankColours.Length;

    public static string OfRank(int rank) => RankColours[rank % RankColours.Length];
}
