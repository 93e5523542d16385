using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Forms;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Views;

/// <summary>
/// Takes one kind of vector through rank 0 a block at a time: each domain's entries, and then those of the links.
/// </summary>
/// <param name="ranks">All of them call it together.</param>
/// <param name="places">For each block of this rank's view, the places of its entries on its owner.</param>
/// <param name="owners">The rank of each.</param>
/// <param name="domains">How many of them are domains.</param>
internal sealed class BlockStream(Communicator ranks, int[][] places, int[] owners, int domains) : IArchivedVector
{
    public void Transfer(double[] own, bool isRestoring, Action<double[]> use)
    {
        if (isRestoring)
            Array.Clear(own);
        var pieces = Array.ConvertAll(places[..domains], Pick);
        DomainArchive.Stream(ranks, pieces, isRestoring, use);
        for (int block = 0; block < places.Length; block++)
        {
            bool isOwn = owners[block] == ranks.Rank;
            var piece = block < domains ? pieces[block]
                : isOwn ? Pick(places[block]) : new double[places[block].Length];
            if (block >= domains)
                DomainArchive.Pass(ranks, owners[block], piece, isRestoring, use);
            for (int k = 0; isRestoring && isOwn && k < piece.Length; k++)
                own[places[block][k]] = piece[k];
        }

        double[] Pick(int[] block) => Array.ConvertAll(block, place => own[place]);
    }
}
