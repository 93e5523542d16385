using System.Runtime.CompilerServices;

namespace ParallelLp.Driver.Vectors;

/// <summary>Four values that are passed and returned without an allocation.</summary>
[InlineArray(4)]
internal struct Four<T>
{
    private T first;
}
