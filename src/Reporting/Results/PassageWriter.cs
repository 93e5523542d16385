using System.Runtime.ExceptionServices;
using ParallelLp.Core.Models;
using ParallelLp.Domains.Writing;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;
using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Reporting.Results;

/// <summary>
/// Has all ranks and threads format a passage of a file. A result that is spread over the ranks is formatted where it
/// lies, and one that rank 0 holds is dealt out in pieces.
/// </summary>
internal static class PassageWriter
{
    private const int PieceLines = 1 << 12;

    /// <summary>Fewer pieces would not repay starting threads or sending messages.</summary>
    private const int FewestToShare = 8;

    private static readonly Collective<Request, ExceptionDispatchInfo?> Writing =
        new("write a passage", Operation.Write, Write);

    public static Collective Step => Writing;

    public static void Write(Stream stream, SolveRecord solve, Passage passage)
    {
        if (solve.Spread is { } spread)
        {
            spread.Crew.Run(Writing, new Request(stream, passage, null), CancellationToken.None)?.Throw();
            return;
        }
        var whole = solve.Lines(passage.Kind);
        bool isShared = whole.Count >= FewestToShare * PieceLines;
        using var alone = ProcessGroup.Alone();
        var group = isShared && solve.Group is { IsListening: true } listening ? listening : alone;
        using var crew = new Crew(group, isShared ? solve.Threads : 1);
        crew.Run(Writing, new Request(stream, passage, whole), CancellationToken.None)?.Throw();
    }

    private static ExceptionDispatchInfo? Write(RankScope rank, Request? request)
    {
        var (passage, isWhole) = rank.Ranks.Broadcast((request?.Passage ?? default, request?.Whole is not null));
        var (layout, own) = isWhole ? Deal(rank, passage, request?.Whole) : ResultLines.KeptBy(rank, passage.Kind);
        return OrderedPieces.Write(
            rank, layout.Rank, (piece, text) => PassageText.Write(passage, own[piece], text), request?.Stream);
    }

    private static (RunLayout, ResultLines[]) Deal(RankScope rank, Passage passage, ResultLines? whole)
    {
        var ranks = rank.Ranks;
        int count = ranks.Broadcast(whole?.Count ?? 0), pieces = (count + PieceLines - 1) / PieceLines;
        var layout = new RunLayout(
            [.. Enumerable.Range(0, pieces).Select(piece => piece * PieceLines), count],
            [.. Enumerable.Range(0, pieces).Select(piece => RunLayout.RankInTurn(piece, ranks.Size))]);
        IEnumerable<ResultLines> PiecesOf(int owner) => layout.RunsOf(owner)
            .Select(piece => whole!.Slice(layout.First[piece], layout.First[piece + 1] - layout.First[piece]));

        var message = new ParcelReader(ranks.Scatter(to => to == 0 ? [] : Pack(PiecesOf(to), passage)));
        var own = rank.IsRoot ? PiecesOf(0) : layout.RunsOf(ranks.Rank).Select(_ => ResultLines.Unpack(message));
        return (layout, [.. own]);
    }

    private static long[] Pack(IEnumerable<ResultLines> pieces, Passage passage)
    {
        var parcel = new Parcel();
        foreach (var piece in pieces)
            piece.Pack(parcel, passage);
        return parcel.ToArray();
    }

    /// <summary>The lines are null if the ranks keep them.</summary>
    private sealed record Request(Stream Stream, Passage Passage, ResultLines? Whole);
}
