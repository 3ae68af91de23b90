namespace AllocationOps.Model.Text;

/// <summary>Σ β_i is not pounds, so a θ below no-waste's range starves large agencies and ships no more. This says so.</summary>
internal static class LowTheta
{
    private const int MostNames = 10;

    /// <summary>Null unless the solution lies past no-waste. The names are in the problem's order.</summary>
    public static Message? Warning(Frontier frontier, Solution solution, IReadOnlyList<string> names) =>
        solution.FavoursSmallAgencies ? Warning(frontier.Problem, solution.Pounds, frontier.Solve(Policy.NoWaste).Pounds, names) : null;

    /// <summary>What an allocation that favours small agencies costs against the no-waste one, and who gets nothing.</summary>
    public static Message Warning(Problem problem, double[] pounds, double[] noWastePounds, IReadOnlyList<string> names)
    {
        double moved = CompensatedSum.Of([.. pounds.Zip(noWastePounds, (gets, would) => Math.Max(0, would - gets))]);
        Message taken = moved < 100 ? (Message)$"{Pounds.Of(moved)}" : $"{Pounds.Of(moved):N0}";
        Message cost =
            $"This policy favours small agencies: it takes {taken} from larger ones and ships no more food than no-waste. " +
            $"Equity is {problem.Score(pounds).Equity:0.000} against {problem.Score(noWastePounds).Equity:0.000}.";
        return $"{cost} {WhoGetsNothing(problem, pounds, noWastePounds, names)} Use the policy no-waste unless you mean this.";
    }

    private static string WhoGetsNothing(Problem problem, double[] pounds, double[] noWastePounds, IReadOnlyList<string> names)
    {
        int[] starved =
        [
            .. Enumerable.Range(0, problem.Count).Where(i => pounds[i] <= 0 && noWastePounds[i] > 0)
                .OrderByDescending(i => problem.Demands[i]).ThenBy(i => names[i], StringComparer.Ordinal),
        ];
        if (starved.Length == 0)
        {
            return "Every agency still gets some food.";
        }

        double percent = 100 * starved.Sum(i => problem.Demands[i]) / CompensatedSum.Of(problem.Demands);
        string share = percent < 1 ? "under 1%" : percent > 99 ? "over 99%" : FormattableString.Invariant($"{percent:0}%");
        string listed = string.Join(", ", starved.Take(MostNames).Select(i => names[i]));
        string more = starved.Length > MostNames ? FormattableString.Invariant($" and {starved.Length - MostNames:N0} more") : "";
        return starved.Length == 1
            ? $"One agency with {share} of the need gets nothing: {listed}."
            : FormattableString.Invariant($"{starved.Length:N0} agencies with {share} of the need get nothing: {listed}{more}.");
    }
}
