using System.CommandLine;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Access;
using Spectre.Console;

namespace AllocationOps.App.Commands;

/// <summary>A password is never an argument, which other users of the machine and the shell's history would see.</summary>
internal static class UserCommands
{
    public static Verb Create()
    {
        var name = new Argument<string>("name") { Description = "The name that they sign in with." };
        var newRole = new Argument<string>("role") { Description = "viewer or manager." };
        Option<string> role = AccessCommands.RoleOption();
        var how = new PasswordOptions();
        return new Verb("user", "Look after the staff who may sign in to the console.", "user add office --role manager")
        {
            new Verb("add", "Add a user. Asks for a password at a prompt; elsewhere it prints a link with which they choose one.", "user add office --role manager")
            {
                name, role, how.FromInput, how.Link,
            }.Does(call =>
            {
                (string checkedName, Role chosen) = (AccessNames.Checked(call.Required(name)), AccessNames.ParseRole(call.Get(role)));
                string? password = how.Read(call);
                Finish(call, password, db => Users.Add(call.Bank, db, checkedName, chosen, password, Invocation.Actor));
            }),
            new Verb("list", "List the users.", "user list").Does(List),
            new Verb("password", "Give a user a new password, or a link with which to choose one.", "user password office --link") { name, how.FromInput, how.Link }.Does(call =>
            {
                call.Bank.Store.Read(db => Users.Get(call.Bank, db, call.Required(name)));
                string? password = how.Read(call);
                Finish(call, password, db => Users.Get(call.Bank, db, call.Required(name)) is var user && password is not null
                    ? Users.SetPassword(call.Bank, db, user, password, Invocation.Actor)
                    : user);
            }),
            new Verb("role", "Make a user a viewer or a manager, at once.", "user role office viewer") { name, newRole }.Does(call =>
                Change(call, name, who => Users.SetRole(call.Bank, who, AccessNames.ParseRole(call.Required(newRole)), Invocation.Actor), user => $"{user.Name} is a {user.Role.Name()}.")),
            new Verb("unlock", "Lift a lock-out after wrong passwords.", "user unlock office") { name }.Does(call =>
                Change(call, name, who => Users.Unlock(call.Bank, who, Invocation.Actor), user => $"{user.Name} is not locked out.")),
            new Verb("remove", "Remove a user and sign them out, at once.", "user remove office") { name }.Does(call =>
                Change(call, name, who => Users.Remove(call.Bank, who, Invocation.Actor),
                    user => $"{user.Name} is removed and signed out.{call.Bank.Store.Read(db => ApiTokens.LeftBy(db, user.Name))}")),
        };
    }

    private static void List(Invocation call)
    {
        IReadOnlyList<UserRow> users = call.Bank.Store.Read(db => Users.List(call.Bank, db));
        string State(UserRow user) => user.LockedUntil is DateTime end ? $"locked out until {call.Bank.InWords(end)}" : user.HasPassword ? "can sign in" : "no password yet";
        call.Print(users, screen =>
        {
            if (users.Count == 0)
            {
                screen.Line("There is no user. \"allocops user add NAME --role manager\" adds the first.");
            }
            else
            {
                screen.Table(["Name", "Role", "State"], users.Select(user => new[] { user.Name, user.Role.Name(), State(user) }));
            }
        });
    }

    private static void Change(Invocation call, Argument<string> name, Func<string, UserRow> change, Func<UserRow, string> say)
    {
        // An unknown name fails here, before a database is created.
        UserRow user = change(call.Bank.Store.Read(db => Users.Get(call.Bank, db, call.Required(name))).Name);
        call.Print(user, screen => screen.Line(say(user)));
    }

    private static void Finish(Invocation call, string? password, Func<FoodBankDb, StaffUser> change)
    {
        // A refusal must not leave a new data folder behind.
        if (!call.Bank.Store.Engine.Exists)
        {
            call.Bank.Store.DryRun(change);
        }

        (StaffUser user, string? path) = call.Bank.Store.Write(db =>
        {
            StaffUser changed = change(db);
            return (changed, password is null ? Invitations.For(call.Bank, db, changed, Invocation.Actor) : null);
        });
        string? link = path is null ? null : AccessCommands.Address(call, path);
        if (link is not null)
        {
            call.Note($"{user.Name}, a {user.Role.Name()}, can choose a password with this link while \"allocops serve\" runs. It works once, within {Invitations.Days} days.");
        }

        call.Print(new { user.Name, user.Role, Link = link }, screen => screen.Line(link ?? $"{user.Name} can sign in as a {user.Role.Name()} with that password."));
    }

    private sealed class PasswordOptions
    {
        public Option<bool> FromInput { get; } = new("--password-stdin") { Description = "Read the password from the first line of standard input." };

        public Option<bool> Link { get; } = new("--link") { Description = "Print a one-time link with which they choose their own password." };

        /// <summary>Null asks for a link.</summary>
        public string? Read(Invocation call) => (call.Get(FromInput), call.Get(Link)) switch
        {
            (true, true) => throw new InputException($"Give --password-stdin or --link, not both."),
            (true, _) => call.Terminal.In.ReadLine() ?? throw new InputException($"--password-stdin: standard input is empty. Pipe the password in."),
            (_, false) when call.Terminal.Interactive && !Console.IsInputRedirected => PasswordRules.TypedTwice(Ask(call, "Password:"), Ask(call, "The same again:")),
            _ => null,
        };

        private static string Ask(Invocation call, string question) =>
            AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(call.Terminal.Error), Interactive = InteractionSupport.Yes })
                .Prompt(new TextPrompt<string>(question).Secret());
    }
}
