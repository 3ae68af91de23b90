using System.Net;
using AllocationOps.Model.Text;

namespace AllocationOps.Data.Configuration;

internal sealed class WebSettings
{
    public string PublicUrl { get; init; } = "";

    /// <summary>Addresses and networks whose X-Forwarded-For and X-Forwarded-Proto are believed.</summary>
    public string TrustedProxies { get; init; } = "";

    public int LinkDays { get; init; }

    public int MaxUploadMegabytes { get; init; }

    /// <summary>The full address of a path, if the server has a public one.</summary>
    public string? Public(string path) => PublicUrl.Length > 0 ? PublicUrl.Trim().TrimEnd('/') + path : null;

    public IEnumerable<IPNetwork> Proxies() => Lists.Split(TrustedProxies).Select(Network).OfType<IPNetwork>();

    public IEnumerable<SettingProblem> Problems()
    {
        if (PublicUrl.Length > 0
            && !(Uri.TryCreate(PublicUrl, UriKind.Absolute, out Uri? url) && url is { Scheme: "http" or "https", PathAndQuery: "/", Fragment: "", UserInfo: "" }))
        {
            yield return SettingProblem.InValue("Web:PublicUrl",
                $"\"{PublicUrl}\" is not a server's web address. Write it as https://food.example.org, with no path.");
        }

        foreach (string proxy in Lists.Split(TrustedProxies).Where(text => Network(text) is null))
        {
            yield return SettingProblem.InValue("Web:TrustedProxies",
                $"\"{proxy}\" is not an address or a network. Write it as 127.0.0.1 or 10.0.0.0/24.");
        }

        if (LinkDays is < 1 or > 400)
        {
            yield return SettingProblem.InValue("Web:LinkDays", $"{LinkDays} will not do. Use 1 to 400.");
        }

        if (MaxUploadMegabytes is < 1 or > 1024)
        {
            yield return SettingProblem.InValue("Web:MaxUploadMegabytes",
                $"{MaxUploadMegabytes} will not do. Use 1 to 1024.");
        }
    }

    private static IPNetwork? Network(string text) => IPNetwork.TryParse(text, out IPNetwork network) ? network
        : IPAddress.TryParse(text, out IPAddress? address) ? new IPNetwork(address, address.GetAddressBytes().Length * 8)
        : null;
}
