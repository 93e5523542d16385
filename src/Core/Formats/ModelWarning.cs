namespace ParallelLp;

/// <summary>Something in a model file that was read or written in a way that its author may not expect.</summary>
/// <param name="File">The name of the file.</param>
/// <param name="Line">The line, counted from 1, or 0 if the warning is about the whole file.</param>
/// <param name="Text">What was found, and what was made of it.</param>
public sealed record ModelWarning(string File, long Line, string Text)
{
    /// <summary>The warning as <c>FILE:LINE: warning: text</c>.</summary>
    public override string ToString() => Line > 0 ? $"{File}:{Line}: warning: {Text}" : $"{File}: warning: {Text}";
}
