using System.IO.Hashing;
using System.Text;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Ranks.Groups;

/// <summary>
/// A step that every rank of a <see cref="Crew"/> takes together. It is a static object, which the other ranks find in
/// <see cref="RankServices.Collectives"/> by its name.
/// </summary>
internal abstract class Collective(string name, Operation phase)
{
    /// <summary>It is negative, to tell it from the requests of a <see cref="RankScope.Guest"/>.</summary>
    public int Id { get; } = (int)XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(name)) | int.MinValue;

    /// <summary>What the trace calls its tasks.</summary>
    public Operation Phase => phase;

    /// <summary>Takes the step on a rank other than 0.</summary>
    public abstract void Follow(RankScope rank);
}

/// <summary>Only rank 0 is given the input, so the body broadcasts what the other ranks need of it.</summary>
internal sealed class Collective<TInput, TResult>(string name, Operation phase, Func<RankScope, TInput?, TResult> body)
    : Collective(name, phase)
{
    public TResult Lead(RankScope rank, TInput input) => body(rank, input);

    public override void Follow(RankScope rank) => body(rank, default);
}
