namespace ParallelLp.Core.Generators;

/// <summary>
/// A production plan whose periods are linked only by stock. A product is made from two machines' time and a unit of
/// an earlier product, taken from stock, or bought at a high price. Buying everything is feasible, and no cost is
/// negative.
/// </summary>
internal sealed class Staircase(long periods, ulong seed) : GeneratedProblem(seed)
{
    private const int Products = 20;
    private const int Machines = 10;
    private const int RowsPerPeriod = Products + Machines;

    public override long Rows => periods * RowsPerPeriod;

    public override (char Type, double Side) Row(long row) => row % RowsPerPeriod < Products
        ? ('E', Draw(Quantity.Demand, row, 0, 50))
        : ('L', Draw(Quantity.Capacity, row, 300, 1200));

    public override void Columns(ColumnSink add)
    {
        for (long period = 0; period < periods; period++)
        {
            for (int product = 0; product < Products; product++)
            {
                long balance = period * RowsPerPeriod + product;
                AddMaking(add, period * RowsPerPeriod, product);
                add(Draw(Quantity.Cost, 3 * balance + 1, 200, 400), double.PositiveInfinity, (balance, 1));
                if (period + 1 < periods)
                    add(Draw(Quantity.Cost, 3 * balance + 2, 1, 4), 100, (balance, -1), (balance + RowsPerPeriod, 1));
            }
        }
    }

    private void AddMaking(ColumnSink add, long firstRow, int product)
    {
        const int Half = Machines / 2;
        long machines = firstRow + Products;
        int secondMachine = Half + Draw(Quantity.Choice, 2 * product, 0, Half - 1);
        ReadOnlySpan<(long, double)> entries =
        [
            (firstRow + product, 1),
            (machines + product % Half, Draw(Quantity.Usage, 2 * product, 1, 5)),
            (machines + secondMachine, Draw(Quantity.Usage, 2 * product + 1, 1, 5)),
            (firstRow + Draw(Quantity.Choice, 2 * product + 1, 0, Math.Max(product - 1, 0)), -1),
        ];
        int cost = Draw(Quantity.Cost, 3 * (firstRow + product), 10, 40);
        add(cost, double.PositiveInfinity, product == 0 ? entries[..^1] : entries);
    }
}
