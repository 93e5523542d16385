using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Exact.Systems;

/// <summary>
/// Orders a square system into the smallest blocks that can be solved one after another. Each equation is matched with
/// an unknown (Pothen and Fan), and the blocks are the strongly connected components of what depends on what (Tarjan).
/// Most blocks of a basis have one equation.
/// </summary>
internal sealed class BlockTriangularForm
{
    private const int None = -1;

    private readonly LinearForms forms;
    private readonly WorkMeter meter;
    private readonly List<int> blockStart = [0];
    private readonly int[] ordered;

    /// <summary>A path of a depth-first search: its unknowns, and how far each one's equation has been read.</summary>
    private readonly (int Unknown, int Read)[] path;

    /// <param name="forms">The forms.</param>
    /// <param name="equations">The variables whose forms make the system.</param>
    /// <param name="meter">Counts the work.</param>
    public BlockTriangularForm(LinearForms forms, int[] equations, WorkMeter meter)
    {
        (this.forms, this.meter) = (forms, meter);
        (EquationOf, ordered) = (new int[forms.Unknowns], new int[forms.Unknowns]);
        path = new (int, int)[forms.Unknowns + 1];
        Array.Fill(EquationOf, None);
        UnmatchedEquations = Match(equations);
        if (UnmatchedEquations.Count == 0 && equations.Length == forms.Unknowns)
            FindBlocks();
    }

    /// <summary>The equation that is matched with each unknown, or −1.</summary>
    public int[] EquationOf { get; }

    public List<int> UnmatchedEquations { get; }

    /// <summary>The number of blocks. There are none unless every equation and unknown has been matched.</summary>
    public int Blocks => blockStart.Count - 1;

    /// <summary>The unknowns of a block. Their equations have no unknown of a later block.</summary>
    public ReadOnlySpan<int> this[int block] => ordered.AsSpan(blockStart[block]..blockStart[block + 1]);

    /// <summary>Returns the equations that are left over. One with a single term is matched before any other.</summary>
    private List<int> Match(int[] equations)
    {
        List<int> unmatched = [];
        foreach (int equation in equations)
        {
            if (forms[equation] is [var only] && EquationOf[only.Unknown] == None)
                EquationOf[only.Unknown] = equation;
            else
                unmatched.Add(equation);
        }
        var (visitedIn, lookedAhead) = (new int[forms.Unknowns], new int[forms.Count]);
        for (int phase = 1; unmatched.RemoveAll(equation => TryAugment(equation, phase, visitedIn, lookedAhead)) > 0;)
        {
            phase++;
            meter.Check();
        }
        return unmatched;
    }

    /// <summary>Seeks a path to a free unknown, through unknowns that no search of this phase has visited.</summary>
    private bool TryAugment(int root, int phase, int[] visitedIn, int[] lookedAhead)
    {
        int EquationAt(int depth) => depth == 0 ? root : EquationOf[path[depth].Unknown];

        path[0] = (None, 0);
        for (int depth = 0; depth >= 0;)
        {
            int equation = EquationAt(depth);
            var form = forms[equation];
            for (ref int ahead = ref lookedAhead[equation]; ahead < form.Length; ahead++)
            {
                if (EquationOf[form[ahead].Unknown] != None)
                    continue;
                for (int unknown = form[ahead].Unknown; depth >= 0; unknown = path[depth--].Unknown)
                    EquationOf[unknown] = EquationAt(depth);
                return true;
            }

            // Phases read the equations in alternate directions, which keeps them from repeating a poor choice.
            int next = None, before = path[depth].Read;
            for (ref int read = ref path[depth].Read; next == None && read < form.Length; read++)
            {
                int unknown = form[int.IsOddInteger(phase) ? read : form.Length - 1 - read].Unknown;
                if (visitedIn[unknown] != phase)
                    (next, visitedIn[unknown]) = (unknown, phase);
            }
            meter.Add(8 + path[depth].Read - before);
            if (next == None)
                depth--;
            else
                path[++depth] = (next, 0);
        }
        return false;
    }

    private void FindBlocks()
    {
        const int Unvisited = 0, Finished = int.MaxValue;
        var (number, lowest, open) = (new int[ordered.Length], new int[ordered.Length], new Stack<int>());
        int visited = 0, placed = 0, depth = -1;
        void Visit(int unknown)
        {
            number[unknown] = lowest[unknown] = ++visited;
            open.Push(unknown);
            path[++depth] = (unknown, 0);
        }

        for (int root = 0; root < ordered.Length; root++)
        {
            if (number[root] == Unvisited)
                Visit(root);
            while (depth >= 0)
            {
                var (unknown, read) = path[depth];
                var form = forms[EquationOf[unknown]];
                for (; read < form.Length && number[form[read].Unknown] != Unvisited; read++)
                    lowest[unknown] = Math.Min(lowest[unknown], lowest[form[read].Unknown]);
                if (read < form.Length)
                {
                    path[depth].Read = read;
                    Visit(form[read].Unknown);
                    continue;
                }

                depth--;
                meter.Add(20 + 2L * form.Length);
                if (lowest[unknown] < number[unknown])
                    continue;
                while (lowest[unknown] != Finished)
                    lowest[ordered[placed++] = open.Pop()] = Finished;
                blockStart.Add(placed);
            }
        }
    }
}
