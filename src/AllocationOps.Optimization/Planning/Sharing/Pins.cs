using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Optimization.Planning.Sharing;

/// <summary>Refuses pins that cannot be met, naming the limit in the way and the remedy.</summary>
internal static class Pins
{
    /// <summary>Each pin against its own agency's figures.</summary>
    public static void RequirePossible(Situation situation)
    {
        foreach (PlanAgency agency in situation.Request.Agencies.Where(agency => agency.Pinned is not null)
            .OrderBy(agency => agency.Id, StringComparer.Ordinal))
        {
            Pounds pin = agency.Pinned.GetValueOrDefault(), kept = agency.Kept.Total(line => line.Pounds);
            Message? obstacle =
                pin == kept ? null
                : pin < kept ? $"it keeps {kept} that it has collected or was promised. Pin it to {kept} or more"
                : agency.Capacity == Pounds.Zero ? $"it is closed in this period. Give it a capacity, or remove the pin"
                : pin > agency.Capacity ? $"its capacity is {agency.Capacity}. Lower the pin, or raise its capacity"
                : pin > agency.Demand + Pounds.Max(agency.Owed, Pounds.Zero) ? $"its demand is {agency.Demand}. Lower the pin, or raise its demand"
                : agency.Visits is [] ? $"all its visits in this period have passed. Add a visit, or remove the pin"
                : situation.LeftOut.GetValueOrDefault(agency.Id) == ShareReason.NothingInDate
                    ? $"no food that it can take is in date on its visits. Add a visit, or remove the pin"
                : situation.LeftOut.ContainsKey(agency.Id)
                    ? (Message)$"it may take none of the food on offer. Check its storage, programs and excludes, or remove the pin"
                : null;
            if (obstacle is not null)
            {
                throw Impossible(agency, obstacle);
            }
        }
    }

    /// <summary>The pins against the food, given a flow that served them first.</summary>
    public static void RequireMet(Situation situation, double[] added)
    {
        Recipient[] unmet = [.. situation.Recipients.Where(who => who.IsPinned && added[who.Index] < (who.Room * (1 - 1e-12)) - 1e-3)];
        foreach (Recipient who in unmet)
        {
            long[] allowed = [.. who.Menus.Select(menu => situation.Menus[menu].Sum(group => situation.Free[group]))];
            long alone = allowed.Zip(who.StorageRoom, Math.Min).Sum();
            if (alone < who.Room)
            {
                var most = new Pounds(who.Kept + alone);
                Message[] full = [.. Enum.GetValues<Storage>().Where(storage => who.StorageRoom[(int)storage] < allowed[(int)storage])
                    .Select(Message (storage) => $"{who.Agency.LimitOf(storage) ?? who.Agency.LimitAtVisit(storage)} of {storage.ToString().ToLowerInvariant()} space")];
                Message obstacle =
                    full.Length > 0 ? $"with {Message.Join(" and ", full)} it can take only {most} of this food. Lower the pin, or raise that limit"
                    : !who.MayHave.SequenceEqual(situation.Allowed(who.Agency))
                        ? $"only {most} of the food that it may have is in date on its visits. Lower the pin, or add a visit"
                    : who.MayHave.Contains(false) ? (Message)$"its programs and excludes allow only {most} of this food. Lower the pin, or change them"
                    : $"there is only {most} to give. Lower the pin, or add donations";
                throw Impossible(who.Agency, obstacle);
            }
        }

        if (unmet.Length > 0)
        {
            Pounds missing = Pounds.Of(unmet.Sum(who => who.Room - added[who.Index]) / 100);
            string names = string.Join(", ", situation.Recipients.Where(who => who.IsPinned && who.Room > 0).Select(who => who.Agency.Name));
            throw Impossible(unmet[0].Agency,
                $"the pins of {names} together need {missing} more than there is of food they can take. Lower one of them");
        }
    }

    private static ImpossiblePinException Impossible(PlanAgency agency, Message obstacle) =>
        new($"{agency.Name} cannot be pinned to {agency.Pinned}: {obstacle}.");
}
