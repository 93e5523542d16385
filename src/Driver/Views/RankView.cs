using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Domains.Scaling;
using ParallelLp.Domains.Split;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Systems;
using ParallelLp.ParallelCholesky.Spread;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Views;

/// <summary>
/// One rank's view of a program that is cut into domains: its own domains and then all links, as one standard form. A
/// link has only those of its entries that lie in these. All ranks construct their views together.
/// </summary>
internal sealed class RankView
{
    public RankView(SplitProgram program, SplitScales scales, Communicator ranks)
    {
        (Program, Ranks) = (program, ranks);
        RowStart = Starts(domain => domain.OwnRows, program.Links.Rows);
        ColumnStart = Starts(domain => domain.OwnColumns, program.Links.Columns);
        var joinedScales = new Scales(
            Join(RowStart, scales.Own.Append(scales.Links).Select(each => each.Row)),
            Join(ColumnStart, scales.Own.Append(scales.Links).Select(each => each.Column)),
            scales.Links.Objective);
        var (form, matrix) = StandardFormBuilder.Build(JoinPrograms(), joinedScales, fingerprint: false);
        Form = WithTotals(form, StandardFormBuilder.Build(program.Links, scales.Links, fingerprint: false).Form);

        DomainOfRow = Labels(RowStart);
        int[] ofColumn = Labels(ColumnStart);
        DomainOfColumn = Array.ConvertAll(form.Source, source => source < 0 ? DomainOfRow[~source] : ofColumn[source]);
        var sharedRows = Touched(RowStart, domain => domain.LinkRows);
        var sharedColumns = Touched(ColumnStart, domain => domain.LinkColumns);
        Constraints = new Constraints(matrix, form.Bounded)
        {
            Shared = new(sharedRows, Array.ConvertAll(form.Source, j => j >= 0 && sharedColumns[j]), ranks),
        };
    }

    public SplitProgram Program { get; }

    public Communicator Ranks { get; }

    public int Domains => Program.Own.Length;

    /// <summary>The first row of each domain, then that of the links, and last the number of rows.</summary>
    public int[] RowStart { get; }

    /// <summary>The same for the columns, before they are put in standard form.</summary>
    public int[] ColumnStart { get; }

    /// <summary>Its totals, and the sides of its links, are those of the whole program.</summary>
    public StandardForm Form { get; }

    public Constraints Constraints { get; }

    /// <summary>The number of each row's domain among the rank's, or <see cref="Domains"/> for a link.</summary>
    public int[] DomainOfRow { get; }

    /// <summary>The same for the columns of the standard form. A slack goes with its row.</summary>
    public int[] DomainOfColumn { get; }

    /// <summary>The rank's share of the matrix that a system factors.</summary>
    public SpreadForm Spread(Candidate system)
    {
        var (lines, ofColumn) = (system.EliminatesRows ? DomainOfRow : DomainOfColumn, system.Factored.Product.Columns);
        int[] ofNode =
        [
            .. system.KeptRows.Select(i => DomainOfRow[i]),
            .. system.Blocks.HeldColumns.Select(j => DomainOfColumn[j]),
        ];
        return new SpreadForm(
            system.Factored, system.Weak, ofNode,
            [.. Enumerable.Range(0, ofColumn).Select(column => lines[system.LineOf(column)])], Domains);
    }

    private static int[] Labels(int[] start)
    {
        var labels = new int[start[^1]];
        for (int part = 0; part + 1 < start.Length; part++)
            labels.AsSpan(start[part]..start[part + 1]).Fill(part);
        return labels;
    }

    /// <summary>The start of each vector, end to end.</summary>
    private static double[] Join(int[] start, IEnumerable<double[]> vectors)
    {
        var joined = GC.AllocateUninitializedArray<double>(start[^1]);
        foreach (var (part, vector) in vectors.Index())
            Array.Copy(vector, 0, joined, start[part], start[part + 1] - start[part]);
        return joined;
    }

    private int[] Starts(Func<Domain, int> ownLines, int links)
    {
        int[] start = [0, .. Program.Own.Select(ownLines), links];
        for (int part = 1; part < start.Length; part++)
            start[part] = checked(start[part] + start[part - 1]);
        return start;
    }

    private LinearProgram JoinPrograms()
    {
        int[] Places(int[] start, int part, int[] links) =>
            [.. Enumerable.Range(start[part], start[part + 1] - start[part]), .. links.Select(k => start[^2] + k)];
        Block[] blocks =
        [
            .. Program.Own.Select((domain, part) => new Block(
                domain.Program.Matrix,
                Places(RowStart, part, domain.LinkRows), Places(ColumnStart, part, domain.LinkColumns))),
            new(Program.Links.Matrix, Places(RowStart, Domains, []), Places(ColumnStart, Domains, [])),
        ];
        LinearProgram[] parts = [.. Program.Own.Select(domain => domain.Program), Program.Links];
        return new LinearProgram(
            Block.Join(blocks, RowStart[^1], ColumnStart[^1]), Join(ColumnStart, parts.Select(part => part.Cost)), 0,
            Join(ColumnStart, parts.Select(part => part.Lower)), Join(ColumnStart, parts.Select(part => part.Upper)),
            Join(RowStart, parts.Select(part => part.RowLower)), Join(RowStart, parts.Select(part => part.RowUpper)));
    }

    /// <summary>Whether each line is a link that a domain of any rank touches.</summary>
    private bool[] Touched(int[] start, Func<Domain, int[]> linksOf)
    {
        var counts = new double[start[^1] - start[^2]];
        foreach (int link in Program.Own.SelectMany(linksOf))
            counts[link] = 1;
        Ranks.SumExactly(counts);
        var touched = new bool[start[^1]];
        Array.ConvertAll(counts, count => count > 0).CopyTo(touched, start[^2]);
        return touched;
    }

    /// <summary>Counts the links once, and moves the fixed columns of all domains to their sides, in order.</summary>
    private StandardForm WithTotals(StandardForm form, StandardForm links)
    {
        double constant = links.Totals.Constant;
        Array.Copy(links.Rhs, 0, form.Rhs, RowStart[^2], links.Rows);
        foreach (var (link, amount) in Ranks.AllGather<(int, double)>([.. Program.Own.SelectMany(FixedTerms)]))
        {
            if (link < 0)
                constant += amount;
            else
                form.Rhs[RowStart[^2] + link] -= amount * links.RowScale[link];
        }

        static double[] Counts(StandardForm part) => [part.Rows, part.Columns, part.Boxed, part.Bounded, part.Nonzeros];
        double[] counts = Counts(form);
        if (Ranks.Rank > 0)
            counts = [.. counts.Zip(Counts(links), (all, ofLinks) => all - ofLinks)];
        Ranks.SumExactly(counts);
        var (rows, columns, boxed, bounded) = ((long)counts[0], (long)counts[1], (long)counts[2], (long)counts[3]);
        return form with
        {
            Totals = new FormTotals(rows, columns, bounded + boxed, form.ObjectiveScale, constant),
            Size = new FormSize((long)counts[4], rows, columns, columns + boxed),
        };
    }

    /// <summary>What a domain's fixed columns add to each link row, and under −1 to the objective.</summary>
    private static IEnumerable<(int Link, double Amount)> FixedTerms(Domain domain)
    {
        var (part, amounts, cost) = (domain.Program, new double[domain.LinkRows.Length], 0.0);
        for (int j = 0; j < domain.OwnColumns; j++)
        {
            if (part.Lower[j] != part.Upper[j])
                continue;
            cost += part.Cost[j] * part.Lower[j];
            var matrix = part.Matrix;
            for (int k = matrix.Start[j]; k < matrix.Start[j + 1]; k++)
            {
                if (matrix.Index[k] >= domain.OwnRows)
                    amounts[matrix.Index[k] - domain.OwnRows] += matrix.Value[k] * part.Lower[j];
            }
        }
        return domain.LinkRows.Zip(amounts).Append((-1, cost)).Where(term => term.Item2 != 0);
    }
}
