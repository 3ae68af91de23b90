using System.Numerics;

namespace AllocationOps.Model;

/// <summary>
/// A radix sort of positions. A few counting passes order the values by the leading bits in which they differ. That settles nearly all of them,
/// and each run that still ties is sorted again by its own leading bits.
/// </summary>
internal static class Ranking
{
    private const int FewEnoughToInsert = 40;
    private const int MostDigitBits = 11;
    private const int PositionBits = 31;

    /// <summary>Writes the positions of the values, from the smallest value to the largest.</summary>
    public static void Of(ReadOnlySpan<double> values, Span<int> order)
    {
        for (int i = 0; i < order.Length; i++)
        {
            order[i] = i;
        }

        Sort(values, order);
    }

    /// <summary>Puts some positions in the order of their values.</summary>
    public static void Sort(ReadOnlySpan<double> values, Span<int> order)
    {
        if (order.Length <= FewEnoughToInsert)
        {
            InsertionSort(values, order);
            return;
        }

        (long least, long most) = KeyRange(values, order);
        if (least == most)
        {
            return;
        }

        // Far more prefixes than values keeps ties rare, and 2,048 counters stay in the fastest cache.
        int digitBits = Math.Min(MostDigitBits, BitOperations.Log2((uint)order.Length) + 1), digits = order.Length > 100_000 ? 3 : 2;
        int droppedBits = Math.Max(0, BitOperations.Log2((ulong)(most - least)) + 1 - (digits * digitBits));
        using Scratch<ulong> first = new(order.Length), second = new(order.Length);
        Span<ulong> entries = first.Span, spare = second.Span;
        for (int i = 0; i < order.Length; i++)
        {
            entries[i] = ((ulong)(Key(values[order[i]]) - least) >> droppedBits << PositionBits) | (uint)order[i];
        }

        for (int digit = 0; digit < digits; digit++)
        {
            CountingSort(entries, spare, PositionBits + (digit * digitBits), digitBits);
            Span<ulong> sorted = spare;
            spare = entries;
            entries = sorted;
        }

        for (int start = 0, i = 0; i < entries.Length; i++)
        {
            order[i] = (int)(entries[i] & int.MaxValue);
            if (i + 1 == entries.Length || (entries[i] ^ entries[i + 1]) >> PositionBits != 0)
            {
                if (i > start)
                {
                    Sort(values, order[start..(i + 1)]);
                }

                start = i + 1;
            }
        }
    }

    /// <summary>An integer that orders as the value does.</summary>
    private static long Key(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        return bits ^ ((bits >> 63) & long.MaxValue);
    }

    private static (long Least, long Most) KeyRange(ReadOnlySpan<double> values, ReadOnlySpan<int> order)
    {
        long least = long.MaxValue, most = long.MinValue;
        foreach (int position in order)
        {
            long key = Key(values[position]);
            (least, most) = (Math.Min(least, key), Math.Max(most, key));
        }

        return (least, most);
    }

    private static void CountingSort(ReadOnlySpan<ulong> entries, Span<ulong> sorted, int shift, int bits)
    {
        Span<int> next = stackalloc int[1 << bits];
        int mask = next.Length - 1;
        foreach (ulong entry in entries)
        {
            next[(int)(entry >> shift) & mask]++;
        }

        for (int digit = 0, start = 0; digit < next.Length; digit++)
        {
            (next[digit], start) = (start, start + next[digit]);
        }

        foreach (ulong entry in entries)
        {
            sorted[next[(int)(entry >> shift) & mask]++] = entry;
        }
    }

    private static void InsertionSort(ReadOnlySpan<double> values, Span<int> order)
    {
        for (int i = 1; i < order.Length; i++)
        {
            int position = order[i], place = i;
            double value = values[position];
            for (; place > 0 && values[order[place - 1]] > value; place--)
            {
                order[place] = order[place - 1];
            }

            order[place] = position;
        }
    }
}
