namespace AllocationOps.Operations.Configuration;

internal sealed class WebSettings
{
    public string PublicUrl { get; init; } = "";

    public IEnumerable<string> Problems()
    {
        if (PublicUrl.Length > 0 && !(Uri.TryCreate(PublicUrl, UriKind.Absolute, out Uri? url) && url.Scheme is "http" or "https"))
        {
            yield return $"Web:PublicUrl: \"{PublicUrl}\" is not a web address. Write it as https://food.example.org.";
        }
    }
}
