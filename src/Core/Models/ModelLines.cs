using System.Collections;
using System.Runtime.InteropServices;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Models;

/// <summary>
/// The columns, or the rows, of a <see cref="ModelBuilder"/>. Removing one takes constant time, because the gaps are
/// closed only when an index is next asked for.
/// </summary>
/// <param name="kind">What a line is called in messages.</param>
/// <param name="prefix">How the name of a line begins that was given none.</param>
internal sealed class ModelLines(string kind, string prefix)
{
    private readonly List<ModelLine> lines = [];
    private readonly Dictionary<string, ModelLine> byName = [];

    /// <summary>Those of the first lines. Adding a line leaves them true, and removing one does not.</summary>
    private NameList names = NameList.Empty;
    private int gaps;
    private int everAdded;

    public int Count => lines.Count - gaps;

    /// <summary>The slots that are in use, by removed lines too.</summary>
    public int Slots { get; private set; }

    /// <summary>The lines that are left, in order.</summary>
    public List<ModelLine> All
    {
        get
        {
            CloseGaps();
            return lines;
        }
    }

    /// <summary>Models share this list until a line comes or goes.</summary>
    public NameList Names => names = names.Count == Count
        ? names
        : names.With(All[names.Count..].ConvertAll(line => line.Name));

    /// <summary>Takes the lines of a model. Its file may have given two of them one name.</summary>
    public void Load(NameList modelNames, double[] lower, double[] upper)
    {
        for (int k = 0; k < modelNames.Count; k++)
            Add(new ModelLine(this, modelNames[k]).SetBounds(lower[k], upper[k]));
        names = modelNames;
    }

    /// <summary>A line whose data have been checked, but which has not been added.</summary>
    public ModelLine Draft(string name, double lower, double upper, double cost = 0)
    {
        Require.NewName(name, byName.ContainsKey, nameof(name));
        return new ModelLine(this, name) { Cost = cost }.SetBounds(lower, upper);
    }

    /// <summary>The count behind it never goes back, so a new line is not taken for one that was removed.</summary>
    public string UnusedName()
    {
        string name;
        while (byName.ContainsKey(name = FormattableString.Invariant($"{prefix}{everAdded}")))
            everAdded++;
        return name;
    }

    public ModelLine Add(ModelLine line)
    {
        (line.Slot, line.Place) = (Slots++, lines.Count);
        lines.Add(line);
        byName.TryAdd(line.Name, line);
        everAdded++;
        return line;
    }

    public void Remove(ModelLine line)
    {
        (line.IsRemoved, names) = (true, NameList.Empty);
        gaps++;
        if (byName.GetValueOrDefault(line.Name) == line)
            byName.Remove(line.Name);
    }

    public ModelLine Find(string name) =>
        byName.GetValueOrDefault(name ?? throw new ArgumentNullException(nameof(name)))
        ?? throw new KeyNotFoundException($"The model has no {kind} named {Quoted.Of(name)}.");

    /// <summary>The line of a handle that a caller has passed, which must be one of these.</summary>
    public ModelLine Own(ModelLine? line, string parameter) =>
        line?.Owner != this ? throw new ArgumentException($"A {kind} is not from this builder.", parameter)
        : line.IsRemoved ? throw new ArgumentException($"{Quoted.Of(line.Name)} has been removed.", parameter)
        : line;

    public int IndexOf(ModelLine line)
    {
        CloseGaps();
        return line.IsRemoved ? -1 : line.Place;
    }

    public int IndexOfName(string name) => byName.TryGetValue(name, out var line) ? IndexOf(line) : -1;

    public (double[] Lower, double[] Upper, double[] Cost) Numbers()
    {
        var all = CollectionsMarshal.AsSpan(All);
        var (lower, upper, cost) = (new double[all.Length], new double[all.Length], new double[all.Length]);
        for (int k = 0; k < all.Length; k++)
            (lower[k], upper[k], cost[k]) = (all[k].Lower, all[k].Upper, all[k].Cost);
        return (lower, upper, cost);
    }

    /// <summary>For each slot, the index of its line, or −1 if that was removed.</summary>
    public int[] IndexOfSlots()
    {
        var index = new int[Slots];
        Array.Fill(index, -1);
        foreach (var line in All)
            index[line.Slot] = line.Place;
        return index;
    }

    /// <summary>Gives up the slots of removed lines, once the matrix has done so.</summary>
    public void ReleaseSlots()
    {
        foreach (var line in All)
            line.Slot = line.Place;
        Slots = Count;
    }

    public IReadOnlyList<T> As<T>(Func<ModelLine, T> handle) => new Handles<T>(this, handle);

    private void CloseGaps()
    {
        if (gaps == 0)
            return;
        lines.RemoveAll(line => line.IsRemoved);
        for (int k = 0; k < lines.Count; k++)
            lines[k].Place = k;
        gaps = 0;
    }

    /// <summary>
    /// A view that follows the edits. A loop over it sees the lines of its start, and so may remove them.
    /// </summary>
    private sealed class Handles<T>(ModelLines lines, Func<ModelLine, T> handle) : IReadOnlyList<T>
    {
        public int Count => lines.Count;

        public T this[int index] => handle(lines.All[index]);

        public IEnumerator<T> GetEnumerator() => lines.All.ToArray().Select(handle).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
