namespace ParallelLp.Ordering.Greedy;

// Variables with the same list have the same neighbours from now on, so one stands for them all.
internal sealed unsafe partial class QuotientGraph
{
    private const int TwinBuckets = 2048;

    private readonly int* twinBucket;

    private void MergeTwins(ReadOnlySpan<int> due)
    {
        foreach (int variable in due)
        {
            if (weight[variable] == 0 || variable >= interior)
                continue;
            Node* node = nodes + variable;
            int* bucket = twinBucket + (node->Hash & (TwinBuckets - 1));
            int twin = *bucket;
            while (twin != None && !(nodes[twin].Hash == node->Hash && SameList(nodes + twin, node)))
                twin = nodes[twin].NextInBucket;
            if (twin == None)
            {
                (node->NextInBucket, *bucket) = (*bucket, variable);
                continue;
            }
            variables.Merge(variable, twin);
            node->Length = 0;
        }
        foreach (int variable in due)
            twinBucket[nodes[variable].Hash & (TwinBuckets - 1)] = None;
    }

    private bool SameList(Node* first, Node* second)
    {
        if (first->Length != second->Length)
            return false;
        long seen = ++lastMark;
        for (int k = 1; k < first->Length; k++)
            mark[lists[first->Start + k]] = seen;
        for (int k = 1; k < second->Length; k++)
        {
            if (mark[lists[second->Start + k]] != seen)
                return false;
        }
        return true;
    }
}
