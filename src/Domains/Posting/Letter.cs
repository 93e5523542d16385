using System.Runtime.InteropServices;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Domains.Posting;

/// <summary>
/// What one task has addressed to one box, in the order in which it was written. It is a heading and then the items,
/// in words of eight bytes. A message is letters end to end, and they are read where they lie in it.
/// </summary>
internal readonly unsafe struct Letter<T>(long[] words, int first)
    where T : unmanaged
{
    private const int HeadingWords = 2;

    /// <summary>Where it goes.</summary>
    public int Box => Heading[0];

    /// <summary>Letters are read in ascending order of this.</summary>
    public int Order => Heading[1];

    public int Length => Heading[2];

    public Span<T> Items => MemoryMarshal.Cast<long, T>(Words[HeadingWords..])[..Length];

    public Span<long> Words => words.AsSpan(first, WordsFor(Length));

    private Span<int> Heading => MemoryMarshal.Cast<long, int>(words.AsSpan(first, HeadingWords));

    private static int WordsFor(int items) => HeadingWords + Parcel.Words((long)items * sizeof(T));

    /// <summary>A copy of some items.</summary>
    public static Letter<T> Of(int box, int order, ReadOnlySpan<T> items)
    {
        var words = GC.AllocateUninitializedArray<long>(WordsFor(items.Length));
        words[^1] = 0;
        var letter = new Letter<T>(words, 0);
        ReadOnlySpan<int> heading = [box, order, items.Length, 0];
        heading.CopyTo(letter.Heading);
        items.CopyTo(letter.Items);
        return letter;
    }

    public static long[] Join(List<Letter<T>> letters)
    {
        var message = GC.AllocateUninitializedArray<long>(letters.Sum(letter => letter.Words.Length));
        int next = 0;
        foreach (var letter in letters)
            letter.Words.CopyTo(message.AsSpan(next..(next += letter.Words.Length)));
        return message;
    }

    public static IEnumerable<Letter<T>> In(long[] message)
    {
        for (int next = 0; next < message.Length; next += new Letter<T>(message, next).Words.Length)
            yield return new Letter<T>(message, next);
    }
}
