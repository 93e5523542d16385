namespace ParallelLp.Core.Generators;

/// <summary>
/// A stochastic program of two stages. Plants get their capacities within a budget; then the demands become known, and
/// are met from the plants, or missed at a high price. Its rows and columns are those of the core, which has the mean
/// demands. Each scenario is as likely as the others, and its demands rise and fall together.
/// </summary>
internal sealed class CapacityPlan(long scenarios, ulong seed) : GeneratedProblem(seed)
{
    private const int Plants = 20, Markets = 30, MarketsOfPlant = 6;
    private const int Budget = 0, FirstPlant = 1, FirstMarket = FirstPlant + Plants;

    public override long Rows => FirstMarket + Markets;

    public override (char Type, double Side) Row(long row) => row switch
    {
        Budget => ('L', 100 * Markets),
        < FirstMarket => ('L', 0),
        _ => ('G', MeanDemand(row)),
    };

    public override void Columns(ColumnSink add)
    {
        for (int plant = 0; plant < Plants; plant++)
            add(Draw(Quantity.Cost, plant, 10, 30), 300, (Budget, 1), (FirstPlant + plant, -1));
        for (int route = 0; route < Plants * MarketsOfPlant; route++)
        {
            var (plant, turn) = Math.DivRem(route, MarketsOfPlant);
            int market = (plant * Markets / Plants + turn) % Markets;
            add(Draw(Quantity.Flow, route, 1, 20), double.PositiveInfinity,
                (FirstPlant + plant, 1), (FirstMarket + market, 1));
        }
        for (int market = 0; market < Markets; market++)
            add(Draw(Quantity.Usage, market, 60, 120), double.PositiveInfinity, (FirstMarket + market, 1));
    }

    public static void WriteTime(TextWriter text) => text.Write(FormattableString.Invariant(
        $"TIME\nPERIODS\n    C1 R1 BUILD\n    C{Plants + 1} R{FirstPlant + 1} SUPPLY\nENDATA\n"));

    public void WriteStoch(TextWriter text)
    {
        text.Write("STOCH\nBLOCKS DISCRETE\n");
        for (long scenario = 0; scenario < scenarios; scenario++)
        {
            text.Write(FormattableString.Invariant($" BL DEMAND SUPPLY {1.0 / scenarios:R}\n"));
            int percent = Draw(Quantity.Choice, scenario, 70, 130);
            for (int row = FirstMarket; row < Rows; row++)
            {
                int demand = MeanDemand(row) * (percent + Draw(Quantity.Demand, scenario * Rows + row, -30, 30)) / 100;
                text.Write(FormattableString.Invariant($"    RHS R{row + 1} {demand}\n"));
            }
        }
        text.Write("ENDATA\n");
    }

    private int MeanDemand(long row) => Draw(Quantity.Capacity, row, 40, 160);
}
