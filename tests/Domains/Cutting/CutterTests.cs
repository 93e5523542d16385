using ParallelLp.Core.Models;
using ParallelLp.Domains.Cutting;
using ParallelLp.Domains.Slices;
using ParallelLp.Domains.Split;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Tests.Cutting;

public class CutterTests
{
    public static TheoryData<string> Names => ["two-stage", "bordered", "tree", "chain"];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_domains_and_links_gather_to_the_program(string shape)
    {
        var whole = Cuts.Shape(shape);

        var (size, gathered) = OnRanks.Each(3, rank =>
        {
            var split = Cuts.Split(rank, whole);
            Assert.All(split.Own, domain => AssertWellFormed(domain, split.Links));
            return (split.Size, new Gathering(rank.Ranks, split).GatherProgram());
        });

        Assert.Equal(ProgramSize.Of(whole), size);
        Programs.AssertEqual(whole, gathered);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_cut_is_the_same_on_any_ranks_threads_and_slices(string shape)
    {
        var whole = Cuts.Shape(shape);
        long[] Contents(int ranks, int threads, int sliceWeight) => OnRanks.Each(
            ranks,
            rank =>
            {
                var (split, parcel) = (Cuts.Split(rank, Cuts.Slices(rank, whole, sliceWeight)), new Parcel());
                if (rank.IsRoot)
                    new Domain(split.Links, split.LinkOrigins, [], []).Put(parcel);
                Array.ForEach(split.Own, domain => domain.Put(parcel));
                return rank.Ranks.AllGather(parcel.ToArray());
            },
            threads);

        long[] expected = Contents(1, 1, 1 << 20);

        Assert.Equal(expected, Contents(1, 3, 700));
        Assert.Equal(expected, Contents(2, 2, 9000));
        Assert.Equal(expected, Contents(3, 1, 1500));
        Assert.Equal(expected, Contents(Cuts.Domains + 4, 1, 9000));
    }

    /// <summary>Each border of the chain cuts 5 stores, and the 5 capacities are links too.</summary>
    [Theory]
    [InlineData("two-stage", 5)]
    [InlineData("bordered", 7)]
    [InlineData("chain", 5 + 5 * (Cuts.Domains - 1))]
    public void The_links_are_nearly_as_few_as_the_shape_allows(string shape, int fewest)
    {
        var split = OnRanks.Each(1, rank => Cuts.Split(rank, Cuts.Shape(shape)));

        Assert.InRange(split.Links.Rows + split.Links.Columns, 1, 1.25 * fewest);
        Assert.InRange(split.Domains, Cuts.Domains - 2, Cuts.Domains + 3);
        Assert.All(split.Own, domain =>
            Assert.InRange(domain.Program.Matrix.Nonzeros, 1, 1.7 * split.Size.Nonzeros / Cuts.Domains));
    }

    [Fact]
    public void A_tree_needs_no_more_links_for_each_domain_than_one_node_hands_on()
    {
        var split = OnRanks.Each(1, rank => Cuts.Split(rank, Cuts.Shape("tree")));

        Assert.InRange(split.Domains, Cuts.Domains - 2, Cuts.Domains + 3);
        Assert.InRange(split.Links.Rows + split.Links.Columns, 1, 3 * Cuts.Domains);
    }

    [Fact]
    public void Scenarios_that_are_larger_than_a_domain_stay_whole()
    {
        var whole = Shapes.TwoStage(scenarios: 25, firstStage: 6, rowsEach: 1000);

        var cut = OnRanks.Each(1, rank => Cutter.Find(rank, Cuts.Slices(rank, whole), domains: 40));

        Assert.Equal((25, 6), (cut!.Weight.Length, cut.Links));
    }

    [Fact]
    public void Most_neighbours_in_a_chain_have_neighbouring_numbers_in_the_cut()
    {
        var domains = OnRanks.Each(1, rank =>
        {
            var sliced = Cuts.Slices(rank, Cuts.Shape("chain"));
            var cut = Cutter.Find(rank, sliced, Cuts.Domains)!;
            var asCut = Splitter.Split(rank, sliced, cut).Own.ToArray();
            Array.Sort(DomainOrder.Balanced(cut.Weight), asCut);
            return asCut;
        });

        var everywhere = domains.Select(domain => domain.LinkColumns.AsEnumerable()).Aggregate(Enumerable.Intersect);
        int apart = domains.Zip(domains[1..]).Count(pair =>
            !pair.First.LinkRows.Intersect(pair.Second.LinkRows).Any()
            && !pair.First.LinkColumns.Intersect(pair.Second.LinkColumns).Except(everywhere).Any());
        Assert.InRange(apart, 0, 1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_program_without_small_separators_is_not_cut(int ranks)
    {
        LinearProgram[] programs = [Shapes.Tangle(3000), Programs.Generated("qap", 8), Programs.Generated("grid", 14)];

        OnRanks.Each(ranks, rank =>
        {
            Assert.All(programs, whole => Assert.Null(Cutter.Find(rank, Cuts.Slices(rank, whole), Cuts.Domains)));
            return 0;
        });
    }

    [Fact]
    public void Only_a_large_program_is_cut()
    {
        SplitProgram? Split(int scenarios) =>
            OnRanks.Each(1, rank => Cutter.TrySplit(rank, Slicing.Spread(rank, Shapes.TwoStage(scenarios, 5))));

        Assert.Null(Split(200));
        Assert.InRange(Split(2500)!.Domains, 60, 70);
    }

    [Fact]
    public void All_ranks_stop_together_when_rank_0_is_cancelled()
    {
        var whole = Cuts.Shape("chain");

        OnRanks.Each(3, rank =>
        {
            rank.Ranks.Token = new CancellationToken(canceled: rank.IsRoot);
            return Assert.Throws<OperationCanceledException>(() => Cuts.Split(rank, whole));
        });
    }

    [Theory]
    [InlineData("bordered", 1)]
    [InlineData("chain", 3)]
    public void A_point_goes_back_to_the_slices(string shape, int ranks)
    {
        var whole = Cuts.Shape(shape);

        OnRanks.Each(
            ranks,
            rank =>
            {
                var sliced = Cuts.Slices(rank, whole);
                var split = Cuts.Split(rank, sliced);
                var lines = new Gathering(rank.Ranks, split);
                var point = new SliceOrder(rank, split, sliced.RowOwners, sliced.ColumnOwners).ToSlices(
                    lines.Columns.Scatter(whole.Cost), lines.Columns.Scatter(whole.Upper),
                    lines.Rows.Scatter(whole.RowLower), lines.Rows.Scatter(whole.RowUpper));

                Assert.Equal(sliced.Columns.Select(slice => slice.Cost.ToArray()), point.Value);
                Assert.Equal(sliced.Columns.Select(slice => slice.Upper.ToArray()), point.ReducedCost);
                Assert.Equal(sliced.Rows.Select(slice => slice.Lower.ToArray()), point.Activity);
                Assert.Equal(sliced.Rows.Select(slice => slice.Upper.ToArray()), point.Dual);
                return 0;
            },
            threads: 2);
    }

    private static void AssertWellFormed(Domain domain, LinearProgram links)
    {
        static void AssertAscending(int[] lines) => Assert.Equal(lines.Distinct().Order(), lines);
        var (program, matrix) = (domain.Program, domain.Program.Matrix);
        Assert.All([domain.Origins.Rows, domain.Origins.Columns, domain.LinkRows, domain.LinkColumns], AssertAscending);
        Assert.Equal(domain.LinkRows.Select(row => links.RowLower[row]), program.RowLower[domain.OwnRows..]);
        Assert.Equal(domain.LinkRows.Select(row => links.RowUpper[row]), program.RowUpper[domain.OwnRows..]);
        Assert.Equal(domain.LinkColumns.Select(column => links.Lower[column]), program.Lower[domain.OwnColumns..]);
        Assert.Equal(domain.LinkColumns.Select(column => links.Upper[column]), program.Upper[domain.OwnColumns..]);
        for (int j = 0; j < matrix.Columns; j++)
        {
            AssertAscending(matrix.Indices(j).ToArray());
            Assert.True(j < domain.OwnColumns || (program.Cost[j] == 0 && matrix.Indices(j)[^1] < domain.OwnRows));
        }
    }
}
