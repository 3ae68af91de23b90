using System.Buffers;

namespace AllocationOps.Model;

/// <summary>Borrowed working space, not cleared. Fresh arrays of this size would each cost a full collection sooner or later.</summary>
internal readonly ref struct Scratch<T>(int length)
{
    private readonly T[] array = ArrayPool<T>.Shared.Rent(length);

    public Span<T> Span => array.AsSpan(0, length);

    public void Dispose() => ArrayPool<T>.Shared.Return(array);
}
