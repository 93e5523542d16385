using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Symmetry;
using ParallelLp.Domains.Split;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Domains.Symmetry;

/// <summary>
/// The first rounds of <see cref="ColourRefinement"/> on a <see cref="SplitProgram"/>, which show for most programs
/// that they have too many classes of rows to fold. Colours are sums of hashes, so all copies of a link agree on them.
/// They are counted on a sample: those that have leading zeros.
/// </summary>
internal sealed class SplitSymmetry
{
    /// <summary>With about so many colours in the sample, the count is within two hundredths or so.</summary>
    private const int SampledRows = 8192;

    /// <summary>As much work as the search in the whole program may do.</summary>
    private const int MostRounds = ColourRefinement.MostWorkPerNonzero;

    private const int QuietRounds = 4;
    private const double QuietGrowth = 1.03;

    private readonly RankScope rank;
    private readonly DomainParts parts;
    private readonly ulong[][] colours;
    private readonly ulong[][] labels;

    /// <summary>What each column hears in a round.</summary>
    private readonly ulong[][] heardByColumns;

    private SplitSymmetry(RankScope rank, SplitProgram program)
    {
        (this.rank, parts) = (rank, new DomainParts(rank, program));
        colours = parts.Map(part => ColourRefinement.FirstColours(Program(part)));
        labels = parts.Map(part => ColourRefinement.FirstLabels(Program(part)));
        heardByColumns = parts.Map(part => new ulong[labels[part].Length]);
    }

    /// <summary>
    /// Whether it is worth gathering the program for <see cref="Folding.Find"/>, which may still turn it down. All
    /// ranks call it together, and get the same answer.
    /// </summary>
    /// <exception cref="OperationCanceledException">Rank 0 has been cancelled, and no message is under way.</exception>
    public static bool MayFold(RankScope rank, SplitProgram program)
    {
        var search = new SplitSymmetry(rank, program);
        double mostClasses = ColourRefinement.LargestShare * search.RowsWithEntries();
        ulong stride = (ulong)(program.Size.Rows / SampledRows + 1);
        for (List<double> counts = []; counts.Count < MostRounds && !HasSettled(counts);)
        {
            search.Recolour();
            counts.Add((double)stride * search.ColoursUpTo(ulong.MaxValue / stride));
            if (counts[^1] > mostClasses)
                return false;
        }
        return true;
    }

    /// <summary>Whether the last rounds have added no more colours than the sample's error could.</summary>
    private static bool HasSettled(List<double> counts) =>
        counts.Count > QuietRounds && counts[^1] > 0 && counts[^1] <= QuietGrowth * counts[^(QuietRounds + 1)];

    private static ulong Add(ulong sum, ulong term) => sum + term;

    private LinearProgram Program(int part) => parts.Parts[part].Program;

    /// <summary>The links' entries may all lie in the domains, so every link counts.</summary>
    private int RowsWithEntries() => parts.Combine(
        parts.Map(part => part == 0
            ? Program(part).Rows
            : ColourRefinement.RowsWithEntries(Program(part).Matrix, parts.Parts[part].Rows)),
        (sum, term) => sum + term);

    /// <summary>Each column hears the colours of its rows, and each row then hears the labels of its columns.</summary>
    private void Recolour()
    {
        parts.CombineColumns(parts.Map(HearRows), Add);
        parts.CombineRows(parts.Map(HearColumns), Add);
    }

    private ulong[] HearRows(int part)
    {
        var (matrix, colour, heard) = (Program(part).Matrix, colours[part], heardByColumns[part]);
        for (int column = 0; column < heard.Length; column++)
        {
            ulong sum = 0;
            foreach (var (row, entry) in Line.Of(matrix, column))
                sum += Signal.Of(colour[row], entry);
            heard[column] = sum;
        }
        return heard;
    }

    /// <summary>A row's new colour is its old one, counted in one part only, and all that it hears.</summary>
    private ulong[] HearColumns(int part)
    {
        var (matrix, colour, label, heard) = (Program(part).Matrix, colours[part], labels[part], heardByColumns[part]);
        colour.AsSpan(parts.Parts[part].Rows).Clear();
        for (int column = 0; column < label.Length; column++)
        {
            ulong news = label[column] = Signal.Of(label[column] + heard[column]);
            foreach (var (row, entry) in Line.Of(matrix, column))
                colour[row] += Signal.Of(news, entry);
        }
        return colour;
    }

    private int ColoursUpTo(ulong largest)
    {
        var samples = parts.Map(part =>
        {
            HashSet<ulong> sample = [];
            foreach (ulong colour in colours[part].AsSpan(0, part > 0 || rank.IsRoot ? parts.Parts[part].Rows : 0))
            {
                if (colour <= largest)
                    sample.Add(colour);
            }
            return sample.ToArray();
        });
        var all = ArrayCollectives.Join(rank.Ranks.Gather(ArrayCollectives.Join(samples)));
        return rank.Ranks.BroadcastOrCancel(new HashSet<ulong>(all).Count);
    }
}
