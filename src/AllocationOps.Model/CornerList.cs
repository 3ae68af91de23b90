namespace AllocationOps.Model;

/// <summary>
/// The sweep's vertices, in blocks that are allocated beforehand. One array would go to the large object heap, whose fresh pages
/// can cost several times the sweep itself.
/// </summary>
internal sealed class CornerList(int most)
{
    private const int BlockBits = 11;
    private const int BlockSize = 1 << BlockBits;

    private readonly Corner[][] blocks =
        [.. Enumerable.Range(0, (most / BlockSize) + 1).Select(block => GC.AllocateUninitializedArray<Corner>(Math.Min(BlockSize, most - (block * BlockSize))))];

    public int Count { get; private set; }

    public ref Corner this[int index] => ref blocks[index >> BlockBits][index & (BlockSize - 1)];

    public void Add(Corner corner) => this[Count++] = corner;
}
