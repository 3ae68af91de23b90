using System.CommandLine;
using AllocationOps.App.Terminals;
using AllocationOps.App.Worker;
using AllocationOps.Data;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Access;
using AllocationOps.Operations.Links;

namespace AllocationOps.App.Commands;

internal static class AccessCommands
{
    public static IEnumerable<Command> All() => [UserCommands.Create(), Token(), Link()];

    /// <summary>A command cannot know where a server was told to listen, so without a public address it assumes the default.</summary>
    public static string Address(Invocation call, string path)
    {
        if (call.Bank.Settings.Web.Public(path) is string address)
        {
            return address;
        }

        call.Note($"Web:PublicUrl is not set. If the server is not at {ServeHost.DefaultUrl}, change the start of the link.");
        return ServeHost.DefaultUrl + path;
    }

    public static Option<string> RoleOption() =>
        new("--role") { Description = "A viewer can only look. Default: viewer.", HelpName = "viewer|manager", DefaultValueFactory = _ => "viewer" };

    private static Verb Token()
    {
        var name = new Argument<string>("name") { Description = "What the token is for. The audit log shows it." };
        Option<string> role = RoleOption();
        var days = new Option<int?>("--days") { Description = "How long it lasts. Default: until it is revoked.", HelpName = "N" };
        return new Verb("token", "Look after the tokens of the HTTP API.", "token add warehouse --role manager")
        {
            new Verb("add", "Make a token and print it. It cannot be shown again.", "token add warehouse --role manager --days 365") { name, role, days }.Does(call =>
            {
                NewToken made = ApiTokens.Add(call.Bank, call.Required(name), AccessNames.ParseRole(call.Get(role)), call.Get(days), Invocation.Actor);
                call.Note($"Made the token {made.Name}, with a {made.Role.Name()}'s rights. Copy it now: it cannot be shown again.");
                call.Print(made, screen => screen.Line(made.Token));
            }),
            new Verb("list", "List the tokens, without their secrets.", "token list").Does(call =>
            {
                IReadOnlyList<TokenRow> tokens = call.Bank.Store.Read(ApiTokens.List);
                call.Print(tokens, screen => ShowTokens(screen, call.Bank, tokens));
            }),
            new Verb("revoke", "End a token at once.", "token revoke warehouse") { name }.Does(call =>
            {
                TokenRow revoked = ApiTokens.Revoke(call.Bank, call.Required(name), Invocation.Actor);
                call.Print(revoked, screen => screen.Line($"The token {revoked.Name} no longer works."));
            }),
        };
    }

    private static void ShowTokens(Screen screen, Installation bank, IReadOnlyList<TokenRow> tokens)
    {
        if (tokens.Count == 0)
        {
            screen.Line("There is no token. \"allocops token add NAME\" makes one.");
            return;
        }

        screen.Table(
            ["Name", "Role", "Made by", "Made", "Ends"],
            tokens.Select(token => new[]
            {
                token.Name, token.Role.Name(), token.AddedBy, bank.InWords(token.AddedAt), token.ExpiresAt is DateTime end ? bank.InWords(end) : "when revoked",
            }));
    }

    private static Verb Link()
    {
        var agency = new Argument<string>("agency") { Description = "Its id, or a name that only it has." };
        var whose = new Argument<string?>("agency") { Description = agency.Description, Arity = ArgumentArity.ZeroOrOne };
        var all = new Option<bool>("--all") { Description = "Every agency's links." };
        return new Verb("link", "Look after the links that open agencies' own pages.", "link revoke A007")
        {
            new Verb("make", "Print a link for an agency that has no mail from us.", "link make A007") { agency }.Does(call =>
            {
                AgencyLink link = AgencyLinks.Make(call.Bank, call.Required(agency), Invocation.Actor);
                string url = Address(call, link.Path);
                call.Print(new { link.Agency, link.Name, Url = url, link.ExpiresAt }, screen => screen.Line(url));
            }),
            new Verb("revoke", "End the links that an agency has been given. Its next mail holds a new one.", "link revoke A007") { whose, all }.Does(call =>
            {
                switch (call.Get(whose), call.Get(all))
                {
                    case (string one, false):
                        var revoked = AgencyLinks.Revoke(call.Bank, one, Invocation.Actor);
                        call.Print(new { Agency = revoked.Id, All = false }, screen => screen.Line($"No link that {revoked.Name} has been given works now."));
                        break;
                    case (null, true):
                        AgencyLinks.RevokeAll(call.Bank, Invocation.Actor);
                        call.Print(new { Agency = (string?)null, All = true }, screen => screen.Line("No link that any agency has been given works now."));
                        break;
                    default:
                        throw new InputException($"Name one agency, or give --all.");
                }
            }),
        };
    }
}
