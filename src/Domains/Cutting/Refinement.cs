using ParallelLp.Domains.Posting;
using ParallelLp.Domains.Slices;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Domains.Cutting;

/// <summary>Turns a rough division into a cut with few links. All ranks call each member together.</summary>
internal sealed class Refinement(RankScope rank, Pattern pattern, RowLabels labels)
{
    private const int Several = -1;

    private readonly int[] labelOf = labels.OfRow;

    public void SetDenseRowsAside()
    {
        for (int row = 0; row < labelOf.Length; row++)
        {
            if (pattern.IsDense(row))
                labelOf[row] = RowLabels.LinkNear(labelOf[row]);
        }
    }

    /// <summary>Makes links of the rows that have shorter columns in two other domains.</summary>
    public void SetHubsAside()
    {
        var met = DomainsMet((slice, meetings) =>
        {
            for (int column = 0; column < slice.Count; column++)
            {
                var rows = pattern.Joined(slice, column);
                if (labels.DomainOf(rows) != RowLabels.Link)
                    continue;
                int home = labelOf[pattern.Home(rows)];
                foreach (int row in rows)
                {
                    if (labelOf[row] != home && labelOf[row] >= 0 && pattern.RowLength[row] > rows.Length)
                        meetings.Add(row, home);
                }
            }
        }, wantsSeveral: true);
        foreach (var (row, _) in met)
            labelOf[row] = RowLabels.LinkNear(labelOf[row]);
    }

    /// <summary>Each domain gets its columns, and moves some of its <see cref="Borders"/> inwards.</summary>
    public void MoveBorders(bool withLater, bool isFinal)
    {
        var (place, count) = labels.Number();
        var mail = Mail.FromColumns<int>(
            rank, Dealing.Even(labels.Domains, rank.Ranks.Size), pattern.Slices, WriteColumns);
        var moves = rank.Map(mail.Count, box =>
            new Borders(mail.First + box, count[mail.First + box], labelOf, place, mail.Open(box))
                .Move(withLater, isFinal));
        foreach (var (row, label) in rank.Ranks.AllGather(ArrayCollectives.Join(moves)))
            labelOf[row] = labelOf[row] < 0 ? labelOf[row] : label;
    }

    /// <summary>A link row whose columns, but for links and singletons, all lie in one domain joins it.</summary>
    public void ReturnNeedlessLinks()
    {
        if (!labelOf.AsSpan().ContainsAnyInRange(int.MinValue, -1))
            return;
        var met = DomainsMet((slice, meetings) =>
        {
            for (int column = 0; column < slice.Count; column++)
            {
                var rows = slice.Indices(column);
                if (rows.Length < 2 || labels.DomainOf(rows) is not (not RowLabels.Link and int domain))
                    continue;
                foreach (int row in rows)
                {
                    if (labelOf[row] < 0 && pattern.RowLength[row] <= Pattern.LongestInDomain)
                        meetings.Add(row, domain == RowLabels.Anywhere ? Several : domain);
                }
            }
        }, wantsSeveral: false);
        foreach (var (row, domain) in met)
            labelOf[row] = domain;
    }

    /// <summary>Of the rows that the slices report, those that meet several domains, or those that meet one.</summary>
    private (int Row, int Domain)[] DomainsMet(Action<ColumnSlice, Meetings> report, bool wantsSeveral)
    {
        var stripes = new Stripes(rank, pattern.Rows);
        var mail = Mail.FromColumns<(int Row, int Domain)>(
            rank, stripes.Boxes, pattern.Slices, (task, outbox) => report(pattern.Slices[task], new(stripes, outbox)));
        var found = rank.Map<(int, int)[]>(mail.Count, box =>
        {
            Dictionary<int, int> met = [];
            foreach (var letter in mail.Open(box))
            {
                foreach (var (row, domain) in letter.Items)
                {
                    if (!met.TryAdd(row, domain) && met[row] != domain)
                        met[row] = Several;
                }
            }
            return [.. met.Where(row => (row.Value == Several) == wantsSeveral).Select(row => (row.Key, row.Value))];
        });
        return rank.Ranks.AllGather(ArrayCollectives.Join(found));
    }

    /// <summary>
    /// A column goes to its one or two domains, as its rows that are not links and then a mark. One that meets three
    /// domains is left out, and so stays a link.
    /// </summary>
    private void WriteColumns(int task, Outbox<int> outbox)
    {
        const int None = -1;
        var slice = pattern.Slices[task];
        var kept = new int[pattern.Longest + 1];
        for (int column = 0; column < slice.Count; column++)
        {
            int count = 0, one = None, other = None;
            foreach (int row in pattern.Joined(slice, column))
            {
                int domain = labelOf[row];
                if (domain < 0)
                    continue;
                kept[count++] = row;
                if (domain == one || domain == other)
                    continue;
                if (other != None)
                {
                    count = 0;
                    break;
                }
                (one, other) = (domain, one);
            }
            if (count < 2)
                continue;
            kept[count++] = Borders.EndOfColumn;
            kept.AsSpan(0, count).CopyTo(outbox.Extend(one, count));
            if (other != None)
                kept.AsSpan(0, count).CopyTo(outbox.Extend(other, count));
        }
    }

    private readonly struct Meetings(Stripes stripes, Outbox<(int Row, int Domain)> outbox)
    {
        public void Add(int row, int domain) => outbox.Add(stripes.Of(row), (row, domain));
    }
}
