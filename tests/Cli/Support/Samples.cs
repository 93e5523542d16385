namespace ParallelLp.Tests.Cli;

/// <summary>Small models whose answers can be worked out on paper.</summary>
internal static class Samples
{
    /// <summary>The optimum is −36 at bread = 2 and cake = 6, with duals 0, −1.5 and −1.</summary>
    public const string Bakery = """
        NAME bakery
        ROWS
         N loss
         L mixer
         L icing
         L oven
        COLUMNS
         bread loss -3 mixer 1
         bread oven 3
         cake loss -5 icing 2
         cake oven 2
        RHS
         weekday mixer 4 icing 12
         weekday oven 18
        ENDATA

        """;

    /// <summary>With its first row and sets, the optimum is 2. Each second one changes that.</summary>
    public const string Alternatives = """
        NAME choices
        ROWS
         N plus
         N minus
         G need
        COLUMNS
         x plus 1 minus -1
         x need 1
        RHS
         low need 2
         high need 3
        RANGES
         wide need 8
         narrow need 4
        BOUNDS
         UP loose x 20
         UP tight x 5
        ENDATA

        """;

    public const string Infeasible = """
        NAME shortage
        ROWS
         N cost
         G demand
         L supply
        COLUMNS
         x cost 1 demand 1
         x supply 1
         y cost 1 demand 1
         y supply 2
        RHS
         rhs demand 5 supply 3
        ENDATA

        """;

    public const string Unbounded = """
        NAME runaway
        ROWS
         N cost
         L gap
        COLUMNS
         x cost -1 gap 1
         y cost -1 gap -1
        RHS
         rhs gap 1
        ENDATA

        """;
}
