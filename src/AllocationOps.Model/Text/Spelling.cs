namespace AllocationOps.Model.Text;

internal static class Spelling
{
    /// <summary>The choice that a mistyped word most likely meant, if any is close.</summary>
    public static string? Nearest(string word, IEnumerable<string> choices) => choices
        .Select(choice => (Choice: choice, Edits: Edits(word.ToUpperInvariant(), choice.ToUpperInvariant())))
        .Where(candidate => candidate.Edits <= Math.Max(2, candidate.Choice.Length / 3) && candidate.Edits < candidate.Choice.Length)
        .OrderBy(candidate => candidate.Edits)
        .Select(candidate => candidate.Choice)
        .FirstOrDefault();

    private static int Edits(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                int replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replaced, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[^1];
    }
}
