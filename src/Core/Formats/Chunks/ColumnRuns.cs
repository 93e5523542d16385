using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats.Chunks;

/// <summary>Gives a rank's runs of columns the bounds and types that chunks have found for them.</summary>
/// <param name="belowNegativeUpper">As <see cref="ColumnDraft.FinishBounds"/> takes it.</param>
internal sealed class ColumnRuns(double belowNegativeUpper)
{
    private readonly List<Remark> negativeUppers = [];

    /// <summary>Any thread may call it.</summary>
    /// <param name="first">The number of the run's first column.</param>
    /// <param name="names">The names of its columns.</param>
    /// <param name="settings">What the file says of them, in its order.</param>
    /// <param name="marked">Those between integer markers, counted within the run.</param>
    /// <param name="cost">Their costs so far.</param>
    public LineRun Make(int first, NameList names, ArraySegment<Setting>[] settings, int[] marked, double[] cost)
    {
        var bounds = new ColumnBounds(new LostDigits(), settings.Length == 0 ? 0 : names.Count);
        List<int> integers = [.. marked];
        foreach (var bundle in settings)
        {
            foreach (var setting in bundle.AsSpan())
            {
                IrregularTextException.Unless(TryApply(setting, setting.Index - first, bounds, cost));
                if (setting.Kind is SettingKind.Integer or SettingKind.Binary)
                    integers.Add(setting.Index - first);
            }
        }
        bounds.LimitMarked(marked);
        var settled = bounds.SettleNegativeUppers(belowNegativeUpper).Take(ReadContext.WarningsOfAKind);
        lock (negativeUppers)
        {
            negativeUppers.AddRange(
                settled.Select(each => new Remark(each.Line, RemarkKind.Column, names.Bytes(each.Column).ToArray())));
        }
        var (lower, upper) = bounds.ToArrays(names.Count);
        return new LineRun(first, lower, upper, () => names)
        {
            Integers = [.. integers.Distinct().Order().Select(column => first + column)],
        };
    }

    /// <summary>All ranks call it together, and only rank 0 has a context.</summary>
    public void Warn(IPeers peers, ReadContext? context)
    {
        var first = negativeUppers.OrderBy(remark => remark.Line).Take(ReadContext.WarningsOfAKind);
        foreach (var remark in Remark.Gather(peers, first))
            ColumnDraft.WarnOfNegativeUpper(context!, remark.Text, belowNegativeUpper, remark.Line);
    }

    /// <summary>Returns false where the serial reader would give an error or a warning.</summary>
    private static bool TryApply(Setting setting, int column, ColumnBounds bounds, double[] cost)
    {
        switch (setting.Kind)
        {
            case SettingKind.Cost:
                bool isFirst = cost[column] == 0;
                cost[column] += setting.Value;
                return isFirst;
            case SettingKind.Lower:
                return bounds.TrySetLower(column, setting.Value);
            case SettingKind.Upper:
                return bounds.TrySetUpper(column, setting.Value, setting.Line);
            case SettingKind.Free:
                return !double.IsFinite(bounds.Upper(column)) && bounds.TrySetLower(column, double.NegativeInfinity);
            case SettingKind.Binary:
                bounds.MakeBinary(column);
                return true;
            default:
                return true;
        }
    }
}
