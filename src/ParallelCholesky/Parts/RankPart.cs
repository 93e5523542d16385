using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Mapping;
using ParallelLp.ParallelCholesky.Ranks;

namespace ParallelLp.ParallelCholesky.Parts;

/// <summary>All that one rank is told about a factor, once.</summary>
/// <param name="Map">The shape of the top, and who holds it.</param>
/// <param name="Subtrees">Its own subtrees, with their columns of B and entries of C.</param>
/// <param name="Terms">What its own tiles are assembled from.</param>
internal sealed record RankPart(TopMap Map, SubtreePart Subtrees, TopTerms Terms)
{
    public static RankPart Receive(Link link)
    {
        var top = new TopStructure(Next<Panel>(), Next<Stage>(), Next<Block>(), Next<int>(), Next<double>());
        return new RankPart(
            new TopMap(top, Next<ProcessGrid>()[0], Next<int>(), Next<Granularity>()[0]),
            new SubtreePart(
                Next<Bundle>(), Next<FrontShape>(), Next<int>(), Next<ushort>(), Next<double>(),
                Next<ushort>(), Next<ushort>(), Next<double>(), Next<Coupling>(), Next<long>()),
            new TopTerms(
                Next<ProductTerm>(), Next<int>(), Next<int>(), Next<double>(),
                Next<UpdateTerm>(), Next<int>(), Next<int>(),
                Next<Coupling>(), Next<int>(), Next<long>(), Next<int>()[0]));

        T[] Next<T>()
            where T : unmanaged => link.ReceiveArray<T>(0);
    }

    public void Send(Link link, int rank)
    {
        var (top, own) = (Map.Top, Subtrees);
        var parcel = new Parcel(link, rank);
        parcel.Add(top.Panels).Add(top.Stages).Add(top.Blocks).Add(top.Rows).Add(top.Sign);
        parcel.Add([Map.Grid]).Add(Map.ColumnOf).Add([Map.Grain]);
        parcel.Add(own.Bundles).Add(own.Fronts).Add(own.VectorPlaces).Add(own.Destinations).Add(own.Sign);
        parcel.Add(own.ColumnLengths).Add(own.ColumnRows).Add(own.ColumnValues);
        parcel.Add(own.Couplings).Add(own.UpdatesBefore);
        parcel.Add(Terms.Products).Add(Terms.FirstProduct).Add(Terms.ProductSlots).Add(Terms.ProductValues);
        parcel.Add(Terms.Updates).Add(Terms.FirstUpdate).Add(Terms.UpdateSlots);
        parcel.Add(Terms.Couplings).Add(Terms.FirstCoupling).Add(Terms.UpdatesBefore).Add([Terms.Weights]);
    }

    private readonly struct Parcel(Link link, int rank)
    {
        public Parcel Add<T>(T[] array)
            where T : unmanaged
        {
            link.SendArray<T>(rank, array);
            return this;
        }
    }
}
