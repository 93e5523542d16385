using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Mapping;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.ParallelCholesky.Parts;

/// <summary>The structure and the entries of a matrix that one rank needs. Rank 0 sends it once.</summary>
/// <param name="Map">The shape of the top, and who holds it.</param>
/// <param name="Subtrees">Its own subtrees, with their columns of B and entries of C.</param>
/// <param name="Terms">What its tiles are assembled from, for each of its cells.</param>
/// <param name="EarlySums">Those that it takes of its update matrices before it sends them.</param>
internal sealed record RankPart(TopMap Map, SubtreePart Subtrees, TopTerms[] Terms, UpdateSum[] EarlySums)
{
    /// <summary>The number of weights that it needs: those of its subtrees, and then those of each cell.</summary>
    public int Weights => Subtrees.ColumnLengths.Length + Terms.Sum(terms => terms.Weights);

    public static RankPart Take(PeerStream stream)
    {
        var top = new TopStructure(Next<Panel>(), Next<Stage>(), Next<Block>(), Next<int>(), Next<double>());
        var grid = new ProcessGrid(stream.TakeValue<int>(), Next<int>(), Next<int>());
        return new RankPart(
            new TopMap(top, grid, Next<int>(), stream.TakeValue<Granularity>()),
            new SubtreePart(
                Next<Bundle>(), Next<FrontShape>(), Next<int>(), Next<ushort>(), Next<double>(),
                Next<ushort>(), Next<ushort>(), Next<double>(), Next<Coupling>(), Next<long>()),
            [.. Enumerable.Range(0, stream.TakeValue<int>()).Select(_ => TopTerms.Take(stream))],
            Next<UpdateSum>());

        T[] Next<T>()
            where T : unmanaged => stream.Take<T>();
    }

    public void Put(PeerStream stream)
    {
        var (top, own) = (Map.Top, Subtrees);
        stream.Put(top.Panels).Put(top.Stages).Put(top.Blocks).Put(top.Rows).Put(top.Sign);
        stream.PutValue(Map.Grid.Rows).Put(Map.Grid.RowOfColumn).Put(Map.Grid.Ranks);
        stream.Put(Map.ColumnOf).PutValue(Map.Grain);
        stream.Put(own.Bundles).Put(own.Fronts).Put(own.VectorPlaces).Put(own.Destinations).Put(own.Sign);
        stream.Put(own.ColumnLengths).Put(own.ColumnRows).Put(own.ColumnValues);
        stream.Put(own.Couplings).Put(own.UpdatesBefore);
        stream.PutValue(Terms.Length);
        foreach (var terms in Terms)
            terms.Put(stream);
        stream.Put(EarlySums);
    }
}
