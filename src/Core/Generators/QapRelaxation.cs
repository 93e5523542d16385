namespace ParallelLp.Core.Generators;

/// <summary>
/// The relaxation of Adams and Johnson for placing n facilities on n sites of a lattice. xᵢⱼ puts facility i on site j,
/// and yᵢⱼₖₗ stands for xᵢⱼ·xₖₗ. The x form an assignment, and the y of xᵢⱼ sum to it over each other facility and over
/// each other site. Any permutation is feasible, and no cost is negative.
/// </summary>
internal sealed class QapRelaxation(int n, ulong seed) : GeneratedProblem(seed)
{
    private readonly int latticeWidth = (int)Math.Ceiling(Math.Sqrt(n));

    public override long Rows => FirstLink(n, 0);

    public override (char Type, double Side) Row(long row) => ('E', row < 2 * n ? 1 : 0);

    public override void Columns(ColumnSink add)
    {
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < n; j++)
                AddPlacement(add, i, j);
        }
        for (int i = 0; i < n; i++)
        {
            for (int k = i + 1; k < n; k++)
                AddProducts(add, i, k);
        }
    }

    private void AddPlacement(ColumnSink add, int i, int j)
    {
        var links = Enumerable.Range(0, 2 * (n - 1)).Select(link => (FirstLink(i, j) + link, -1.0));
        add(0, double.PositiveInfinity, [(i, 1), (n + j, 1), .. links]);
    }

    private void AddProducts(ColumnSink add, int i, int k)
    {
        int traffic = Math.Max(0, Draw(Quantity.Flow, (long)i * n + k, -3, 10));
        for (int j = 0; j < n; j++)
        {
            for (int l = 0; l < n; l++)
            {
                if (j == l)
                    continue;
                add(traffic * Distance(j, l), double.PositiveInfinity,
                    (FacilityLink(i, j, k), 1), (SiteLink(i, j, l), 1),
                    (FacilityLink(k, l, i), 1), (SiteLink(k, l, j), 1));
            }
        }
    }

    private int Distance(int j, int l) =>
        Math.Abs(j / latticeWidth - l / latticeWidth) + Math.Abs(j % latticeWidth - l % latticeWidth);

    private long FirstLink(int i, int j) => 2 * n + ((long)i * n + j) * 2 * (n - 1);

    private long FacilityLink(int i, int j, int k) => FirstLink(i, j) + (k < i ? k : k - 1);

    private long SiteLink(int i, int j, int l) => FirstLink(i, j) + n - 1 + (l < j ? l : l - 1);
}
