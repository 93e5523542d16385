using ParallelLp.Core.Sparse;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Mapping;

namespace ParallelLp.ParallelCholesky.Parts;

/// <summary>All that the top is assembled from, indexed so that each cell's terms are quickly picked out.</summary>
internal sealed class TopSources
{
    public TopSources(RankMap map, SortedForm form)
    {
        var (symbolic, top, product) = (map.Symbolic, map.Symbolic.Top, form.TopProduct);
        int firstSlot = symbolic.Numbering.FirstSlot;
        (Map, Form) = (map, form);
        var fronts = symbolic.Subtrees.Fronts;
        Roots = [.. Enumerable.Range(0, fronts.Length).Where(k => fronts[k].Parent < 0)];
        FanIn = new FanIn(map, Roots);
        RootIndex = new StageIndex(top, Roots.Length, root => symbolic.Rows[Roots[root]], firstSlot);
        ColumnIndex = new StageIndex(
            top, product.Columns, column => new(product.Index, product.Start[column], product.Count(column)), 0);

        var panels = new int[form.TopCouplings.Length];
        for (int k = 0; k < panels.Length; k++)
            panels[k] = top.PanelOf(form.TopCouplings[k].Column - firstSlot);
        CouplingsByPanel = new Buckets(panels, top.Panels.Length);
    }

    public RankMap Map { get; }

    public SortedForm Form { get; }

    /// <summary>The fronts that are roots of subtrees, ascending.</summary>
    public int[] Roots { get; }

    public FanIn FanIn { get; }

    public StageIndex RootIndex { get; }

    /// <summary>That of the columns of B that lie wholly in the top.</summary>
    public StageIndex ColumnIndex { get; }

    public Buckets CouplingsByPanel { get; }
}
