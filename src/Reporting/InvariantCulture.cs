using System.Globalization;

namespace ParallelLp.Reporting;

/// <summary>
/// The writers format numbers in the thread's culture. That of plp is always the invariant one, but a program that uses
/// the library may have any, and a decimal comma would break the report's pictures.
/// </summary>
internal static class InvariantCulture
{
    public static void Run(Action write)
    {
        var callers = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            write();
        }
        finally
        {
            CultureInfo.CurrentCulture = callers;
        }
    }
}
