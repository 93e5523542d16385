using System.Text.RegularExpressions;

namespace ParallelLp.Reporting.Text;

/// <summary>
/// Modelling tools name a row or a column after the statement that made it, with an index. Those of one statement are a
/// family, which is what their author can recognise and mend.
/// </summary>
internal static partial class NameFamilies
{
    /// <summary>
    /// The name with a star for each index: <c>flow(*)</c> for <c>flow(b3,12)</c>, <c>c*</c> for <c>c12_7</c>.
    /// </summary>
    public static string Of(string name) => Number().Replace(Bracketed().Replace(name, "$1*$2"), "*");

    [GeneratedRegex(@"([(\[{]).*([)\]}])")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"[0-9]+([-_.,:#@][0-9]+)*")]
    private static partial Regex Number();
}
