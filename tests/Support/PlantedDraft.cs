using ParallelLp.Core.Models;
using Row = System.Collections.Generic.Dictionary<int, double>;

namespace ParallelLp.Tests.Support;

/// <summary>
/// Draws x, z and A, then row bounds and y around Ax, and last sets c = Aᵀy + z, which makes (x, y) optimal.
/// </summary>
internal sealed class PlantedDraft
{
    private const double Inf = double.PositiveInfinity;
    private static readonly double[] Entries = [1, 1, 1, -1, -1, 2, -2, 3, -3, 0.5, -0.5, 1.5, 4];

    private readonly Random random;
    private readonly List<PlantedVariable> columns = [];
    private readonly List<PlantedVariable> sides = [];
    private readonly List<Row> rows = [];
    private readonly HashSet<int> equalities = [];
    private readonly HashSet<int> forcing = [];
    private readonly List<int> ordinary = [];
    private readonly List<double> cost;
    private readonly double constant;

    public PlantedDraft(int seed, int rowCount, int columnCount)
    {
        random = new Random(seed);
        while (columns.Count < columnCount - columnCount / 5)
            columns.Add(DrawColumn());
        while (rows.Count < rowCount)
            rows.Add(columns.Count == 0 ? [] : DrawRow(rows.Count, 3 + 2 * columnCount / rowCount));
        while (columns.Count < columnCount)
            AddSpecialColumn();
        sides.AddRange(Enumerable.Range(0, rowCount).Select(DrawSides));

        cost = [.. columns.Select(column => column.Multiplier)];
        for (int i = 0; i < rowCount; i++)
        {
            foreach (var (j, entry) in rows[i])
                cost[j] += entry * sides[i].Multiplier;
        }
        constant = random.Next(-5, 6);
    }

    public Point Optimum => new([.. columns.Select(c => c.Value)], [.. sides.Select(s => s.Multiplier)]);

    public LinearProgram ToProgram() => new(
        DenseLp.FromRows(rows, columns.Count),
        [.. cost],
        constant,
        [.. columns.Select(column => column.Lower)],
        [.. columns.Select(column => column.Upper)],
        [.. sides.Select(side => side.Lower)],
        [.. sides.Select(side => side.Upper)]);

    /// <summary>Adds a row that asks a sum of rows and columns to be less than their lower bounds allow.</summary>
    public void AddContradiction()
    {
        Row sum = [];
        double least = 0;
        foreach (int i in Some(4, rows.Count, i => double.IsFinite(sides[i].Lower)))
        {
            sum = Combine(sum, 1, rows[i]);
            least += sides[i].Lower;
        }
        foreach (int j in Some(2, columns.Count, j => double.IsFinite(columns[j].Lower)))
        {
            sum[j] = sum.GetValueOrDefault(j) + 1;
            least += columns[j].Lower;
        }
        rows.Add(sum);
        sides.Add(new(0, -Inf, least - 1, 0));
    }

    /// <summary>Adds a column that cancels a few columns with no upper bound, and pays more than they cost.</summary>
    public void AddRay()
    {
        int[] rising = Some(4, columns.Count, j => columns[j].Upper == Inf);
        foreach (var row in rows)
            row[columns.Count] = -rising.Sum(row.GetValueOrDefault);
        cost.Add(-1 - rising.Sum(j => cost[j]));
        columns.Add(new(0, 0, Inf, 0));
    }

    private PlantedVariable DrawColumn() => random.Next(20) switch
    {
        0 => PlantedVariable.Fixed(random, random.Next(-3, 6)),
        < 3 => PlantedVariable.Free(random.Next(-3, 6)),
        < 6 => new(0, 0, Inf, random.Next(5)),
        < 9 => new(random.Next(1, 6), 0, Inf, 0),
        _ => PlantedVariable.Bounded(random, random.Next(-3, 6)),
    };

    private Row DrawRow(int row, int usualLength)
    {
        switch (random.Next(24))
        {
            case 0:
                return RandomRow(random.Next(2));
            case 1:
                return RandomRow(1);
            case 2 or 3:
                equalities.Add(row);
                return RandomRow(2);
            case 4 when row > 0:
                return Combine([], Entry(), rows[random.Next(row)]);
            case 5 when ordinary.Count > 1:
                int first = TakeOrdinary(), second = TakeOrdinary();
                equalities.UnionWith([row, first, second]);
                return Combine(rows[first], Entry(), rows[second]);
            case 6:
                forcing.Add(row);
                var atLower = RandomRow(6).Keys.Where(j => columns[j].Value == columns[j].Lower);
                return atLower.ToDictionary(j => j, _ => 2.0);
            default:
                ordinary.Add(row);
                return RandomRow(random.Next(2, 2 * usualLength));
        }
    }

    /// <summary>Adds a multiple of a column, the other half of a split free variable, or a singleton.</summary>
    private void AddSpecialColumn()
    {
        int added = columns.Count, source = random.Next(added), kind = random.Next(4);
        columns.Add(DrawColumn());
        if (kind == 0)
        {
            CopyColumn(source, Entry(), added);
        }
        else if (kind == 1)
        {
            CopyColumn(source, -1, added);
            columns[source] = new(Math.Abs(columns[source].Value), 0, Inf, 0);
            columns[added] = new(0, 0, Inf, 0);
        }
        else if (ordinary.Count > 0)
        {
            rows[ordinary[random.Next(ordinary.Count)]][added] = Entry();
        }
    }

    private void CopyColumn(int source, double factor, int target)
    {
        foreach (var row in rows.Where(row => row.ContainsKey(source)))
            row[target] = factor * row[source];
    }

    private PlantedVariable DrawSides(int row)
    {
        double activity = rows[row].Sum(entry => entry.Value * columns[entry.Key].Value);
        if (forcing.Contains(row))
            return new(activity, -Inf, activity, -random.Next(3));
        if (equalities.Contains(row) || random.Next(3) == 0)
            return PlantedVariable.Fixed(random, activity);
        return random.Next(25) == 0 ? PlantedVariable.Free(activity) : PlantedVariable.Bounded(random, activity);
    }

    /// <summary>A row that will get no singleton column, so that it can stay dependent on others.</summary>
    private int TakeOrdinary()
    {
        int place = random.Next(ordinary.Count), row = ordinary[place];
        ordinary.RemoveAt(place);
        return row;
    }

    private Row RandomRow(int length)
    {
        Row row = [];
        while (row.Count < Math.Min(length, columns.Count))
            row[random.Next(columns.Count)] = Entry();
        return row;
    }

    private static Row Combine(Row first, double factor, Row second)
    {
        var sum = new Row(first);
        foreach (var (column, entry) in second)
            sum[column] = sum.GetValueOrDefault(column) + factor * entry;
        return sum;
    }

    private int[] Some(int most, int count, Func<int, bool> suits) =>
        [.. Enumerable.Range(0, count).Where(suits).OrderBy(_ => random.Next()).Take(most)];

    private double Entry() => Entries[random.Next(Entries.Length)];
}
