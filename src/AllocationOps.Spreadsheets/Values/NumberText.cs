using System.Globalization;
using System.Text.RegularExpressions;

namespace AllocationOps.Spreadsheets.Values;

/// <summary>A cell that holds a number, taken apart. What its commas and points mean is for its column to say.</summary>
internal readonly partial record struct NumberText(string Digits, string Exponent = "", bool Negative = false)
{
    private const int Longest = 100;

    private static readonly Regex Shape = new(
        @"^(?:~|≈|(?:about|approx|approximately|est|ca)\.? )? ?(?<sign>[-−–(+])? ?(?<digits>[0-9]+(?:[.,'’ ][0-9]+)*|[.,][0-9]+)\.?(?<exponent>e[-+]?[0-9]{1,3})? ?" +
        $@"(?:\(?(?<unit>{Measures.WeightPattern})\.?\)?(?: ?(?<ounces>[0-9]{{1,2}}) ?oz\.?)?|(?<counts>people|persons|individuals|clients|cases?|cs))? ?" +
        $@"(?:{Measures.RatePattern}\.?|\({Measures.RatePattern}\))? ?(?:\((?<remark>[^()]*)\))?(?(sign)\)?)[*†]*$",
        RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant);

    /// <summary>The pounds in the unit that the cell names.</summary>
    public decimal? Unit { get; init; }

    public decimal Ounces { get; init; }

    /// <summary>What the cell says that it counts, if not weight.</summary>
    public string Counts { get; init; } = "";

    /// <summary>The days in the rate that the cell names.</summary>
    public decimal? Days { get; init; }

    /// <summary>The one mark in a number such as 1,200, which can be read in two ways.</summary>
    public char? DoubtfulMark =>
        Digits is [not '0', .., (',' or '.') and char mark, _, _, _] && Digits.Length <= 7 && Exponent.Length == 0 && Marks == 1 ? mark : null;

    /// <summary>The decimal mark, where this number can be read in only one way.</summary>
    public char? DecimalMark => Marks == 0 || DoubtfulMark is not null ? null
        : (Value('.') is not null, Value(',') is not null) switch { (true, false) => '.', (false, true) => ',', _ => null };

    private int Marks => Mark().Count(Digits);

    public static NumberText? Of(string text)
    {
        if (text.Length is 0 or > Longest)
        {
            return null;
        }

        if (Plain().IsMatch(text))
        {
            return new NumberText(text);
        }

        Match match = Shape.Match(CellText.Folded(text));
        string Part(string name) => match.Groups[name].Value;

        // "61 lb (120 ct)" is a weight with a remark. "20 (cases)" and "40 lb (each)" are not.
        bool remarkMatters = Part("remark").Length > 0 && (Part("unit").Length == 0 || ChangesMeaning().IsMatch(Part("remark")));
        return !match.Success || remarkMatters ? null : new NumberText(Part("digits"), Part("exponent"), Part("sign") is not ("" or "+"))
        {
            Unit = Measures.PoundsIn(Part("unit")),
            Ounces = Part("ounces").Length > 0 ? int.Parse(Part("ounces"), CultureInfo.InvariantCulture) : 0,
            Counts = Part("counts"),
            Days = Measures.DaysIn(Part("span")),
        };
    }

    /// <summary>Null if it is not a well-formed number under this decimal mark. One too large for a decimal is the largest.</summary>
    public decimal? Value(char decimalMark)
    {
        string plain = Digits;
        if (Marks > 0)
        {
            if (!(decimalMark == '.' ? WithPoint() : WithComma()).IsMatch(Digits))
            {
                return null;
            }

            plain = Digits.Replace(decimalMark == '.' ? "," : ".", "").Replace("'", "").Replace("’", "").Replace(" ", "").Replace(',', '.');
        }

        return decimal.TryParse(plain + Exponent, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) ? value : decimal.MaxValue;
    }

    [GeneratedRegex("^[0-9]+([.,][0-9]+)*$")]
    private static partial Regex Plain();

    [GeneratedRegex("[^0-9]")]
    private static partial Regex Mark();

    [GeneratedRegex(@"^([0-9]*|[1-9][0-9]{0,2}([,'’ ][0-9]{3})+)(\.[0-9]+)?$")]
    private static partial Regex WithPoint();

    [GeneratedRegex("^([0-9]*|[1-9][0-9]{0,2}([.'’ ][0-9]{3})+)(,[0-9]+)?$")]
    private static partial Regex WithComma();

    [GeneratedRegex(@"^ ?[x×*] ?[0-9]+|[0-9] ?[x×] ?$|\b(each|ea|per|apiece|daily|weekly|monthly|yearly)\b|^ ?/")]
    private static partial Regex ChangesMeaning();
}
