namespace ParallelLp.Tests.EndToEnd;

/// <summary>Minimise −5 tables − 4 chairs. Both rows bind, at 3 tables and 1.5 chairs.</summary>
internal static class Workshop
{
    public const double Optimum = -21;

    public const string Mps = """
        NAME workshop
        ROWS
         N loss
         L oak
         L hours
        COLUMNS
         tables loss -5 oak 6
         tables hours 1
         chairs loss -4 oak 4
         chairs hours 2
        RHS
         rhs oak 24 hours 6
        ENDATA

        """;
}
