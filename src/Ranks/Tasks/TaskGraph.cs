using ParallelLp.Ranks.Tracing;

namespace ParallelLp.Ranks.Tasks;

/// <summary>A piece of arithmetic. Its numbers mean what the <see cref="ITasks"/> that runs it says.</summary>
internal readonly record struct Work(Operation Kind, int Index, int Row = 0, int First = 0, int End = 0);

internal interface ITasks
{
    void Run(in Work work, int thread);
}

/// <summary>A send or a receive of doubles that stay where they are for as long as the graph is used.</summary>
internal readonly record struct Message(int Node, nint Data, long Entries, Operation Kind);

/// <summary>
/// One rank's tasks and messages, and what each must wait for. It is built once and run many times. The messages
/// between two ranks travel in the order in which they were added, so both must add them in one order.
/// </summary>
internal sealed unsafe class TaskGraph
{
    /// <summary>Stands for no node, where a prerequisite is optional.</summary>
    public const int None = -1;

    public const Operation JoinKind = Operation.Join;
    public const Operation MessageKind = Operation.Control;

    public List<Work> Nodes { get; } = [];

    public List<long> Priorities { get; } = [];

    /// <summary>Each edge runs from a prerequisite to the dependent at the same index.</summary>
    public List<int> Prerequisites { get; } = [];

    public List<int> Dependents { get; } = [];

    public Dictionary<int, List<Message>> Sends { get; } = [];

    public Dictionary<int, List<Message>> Receives { get; } = [];

    /// <summary>Of the tasks that are ready, the one with the least priority runs first.</summary>
    public int Add(Work work, long priority, params ReadOnlySpan<int> after)
    {
        Nodes.Add(work);
        Priorities.Add(priority);
        foreach (int prerequisite in after)
            Require(Nodes.Count - 1, prerequisite);
        return Nodes.Count - 1;
    }

    /// <summary>A node that is done as soon as its prerequisites are.</summary>
    public int Join(params ReadOnlySpan<int> after) => Add(new Work(JoinKind, 0), 0, after);

    public int Send(Operation kind, int to, double* data, long entries, int after) =>
        Add(Sends, to, new Message(None, (nint)data, entries, kind), after);

    public int Receive(int from, double* data, long entries) =>
        Add(Receives, from, new Message(None, (nint)data, entries, MessageKind), None);

    public void Require(int node, int prerequisite)
    {
        if (prerequisite == None)
            return;
        Prerequisites.Add(prerequisite);
        Dependents.Add(node);
    }

    private int Add(Dictionary<int, List<Message>> channels, int peer, Message message, int after)
    {
        int node = Add(new Work(MessageKind, 0), 0, after);
        if (!channels.TryGetValue(peer, out var messages))
            channels[peer] = messages = [];
        messages.Add(message with { Node = node });
        return node;
    }
}
