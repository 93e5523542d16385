using System.Numerics;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Domains.Posting;

/// <summary>
/// Some numbered things in stripes of equal width, as the boxes of a <see cref="Mail"/>. The width depends on the
/// ranks and threads, so no result may depend on it.
/// </summary>
internal readonly struct Stripes
{
    private const int StripesPerThread = 8, MostStripes = 1024;

    /// <summary>The work on a stripe of this width stays in the cache.</summary>
    private const int UsualWidth = 2048;

    private readonly int things;
    private readonly int shift;

    public Stripes(RankScope rank, int things)
    {
        int threads = rank.Ranks.Size * rank.Ranks.Broadcast(rank.Team.Size);
        int width = Math.Max(things / MostStripes, Math.Min(things / (StripesPerThread * threads), UsualWidth));
        (this.things, shift) = (things, BitOperations.Log2((uint)width));
        Boxes = Dealing.Even(Of(things - 1) + 1, rank.Ranks.Size);
    }

    public Dealing Boxes { get; }

    public int Of(int thing) => thing >> shift;

    public int FirstIn(int stripe) => stripe << shift;

    public int CountIn(int stripe) => Math.Min(1 << shift, things - FirstIn(stripe));
}
