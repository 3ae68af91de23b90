using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Runs;

namespace AllocationOps.Operations.HandingOut;

/// <param name="Food">A product, or the code of a lot that has none.</param>
internal sealed record FoodInBuilding(string Food, Pounds Free);

/// <summary>Decides which lots a hand-out came from.</summary>
internal static class HandoutLots
{
    /// <summary>What a form offers: all that is on hand or awaits pickup, by name.</summary>
    public static List<FoodInBuilding> InBuilding(Installation bank, FoodBankDb db)
    {
        IEnumerable<Lot> lots = db.Lots.Where(lot => lot.OnHand > Pounds.Zero).AsEnumerable()
            .UnionBy(db.LotsWithIds(AwaitingPickup.Of(bank, db).ByLot.Keys), lot => lot.Id);
        Pounds Free(Lot lot) => IsFit(bank, lot, bank.Today) ? lot.OnHand : Pounds.Zero;
        return
        [
            .. lots.GroupBy(lot => lot.Product.Length > 0 ? lot.Product : lot.Code, NameComparer.Instance)
                .Select(same => new FoodInBuilding(same.Key, same.Total(Free)))
                .OrderBy(row => row.Food, StringComparer.InvariantCultureIgnoreCase),
        ];
    }

    /// <summary>The pounds to take from each lot.</summary>
    public static Dictionary<Lot, Pounds> Choose(Installation bank, FoodBankDb db, Agency agency, HandoutRequest request)
    {
        string food = request.Food.Trim();
        Dictionary<Lot, Pounds> taken = db.Lots.SingleOrDefault(lot => lot.Code == food) is Lot named
            ? new() { [named] = bank.Format.Matched(bank.Format.Matched(request.Pounds, named.Received), named.OnHand) }
            : Spread(bank, db, agency, request, LotsOfProduct(db, food));
        foreach ((Lot lot, Pounds pounds) in taken)
        {
            RefuseMoreThanReceived(db, lot, pounds);
        }

        return taken;
    }

    public static bool MayHave(Agency agency, Lot lot) =>
        lot.Program.Length == 0 || Lists.Split(agency.Programs).Contains(lot.Program, NameComparer.Instance);

    private static bool IsFit(Installation bank, Lot lot, DateOnly day) =>
        !lot.IsOnHold && lot.Date <= day && day <= bank.Settings.Stock.GoodUntil(lot);

    private static List<Lot> LotsOfProduct(FoodBankDb db, string product)
    {
        IQueryable<Lot> lots = db.Lots.Where(lot => lot.Received > Pounds.Zero && lot.Product != "");
        List<string> products = [.. lots.Select(lot => lot.Product).Distinct()];
        List<string> spellings = products.FindAll(other => NameComparer.Instance.Equals(other, product));
        if (spellings.Count > 0)
        {
            return [.. lots.Where(lot => spellings.Contains(lot.Product))];
        }

        Message advice = Spelling.Nearest(product, products) is string near ? $"Did you mean {near}?" : (Message)$"{new RunRemedy.FindLot()}";
        throw new InputException($"There is no lot or product \"{product}\". {advice}");
    }

    /// <summary>Soonest date first, and free food before promised food. Lots that should not have gone to the agency come last.</summary>
    private static Dictionary<Lot, Pounds> Spread(Installation bank, FoodBankDb db, Agency agency, HandoutRequest request, List<Lot> lots)
    {
        DateOnly day = request.Date ?? bank.Today;
        ILookup<bool, Lot> suits = lots.OrderBy(bank.Settings.Stock.GoodUntil).ThenBy(lot => lot.Id)
            .ToLookup(lot => IsFit(bank, lot, day) && MayHave(agency, lot));
        var promised = new Lazy<IReadOnlyDictionary<long, Pounds>>(() => AwaitingPickup.Of(bank, db).ByLot);
        Dictionary<Lot, Pounds> taken = [];
        Pounds left = request.Pounds;

        void TakeFrom(IEnumerable<Lot> candidates, Func<Lot, Pounds> available)
        {
            foreach (Lot lot in candidates.TakeWhile(_ => left > Pounds.Zero))
            {
                Pounds there = available(lot);
                left = bank.Format.Matched(left, there);
                if (Pounds.Min(left, there) is { Hundredths: > 0 } pounds)
                {
                    taken[lot] = taken.GetValueOrDefault(lot) + pounds;
                    left -= pounds;
                }
            }
        }

        foreach (IEnumerable<Lot> candidates in new[] { suits[true], suits[false] })
        {
            TakeFrom(candidates, lot => lot.OnHand);
            TakeFrom(candidates, lot => promised.Value.GetValueOrDefault(lot.Id));
        }

        // The records have no more in the building, so the rest is most likely from the last delivery.
        TakeFrom([lots.OrderBy(lot => lot.Date <= day).ThenBy(lot => lot.Date).ThenBy(lot => lot.Id).Last()], _ => left);
        return taken;
    }

    private static void RefuseMoreThanReceived(FoodBankDb db, Lot lot, Pounds pounds)
    {
        Pounds before = db.Handouts.Where(row => row.LotId == lot.Id).Select(row => row.Pounds).AsEnumerable().Total(earlier => earlier);
        if (pounds > lot.OnHand && before + pounds > Pounds.Max(lot.Donated, before + lot.OnHand))
        {
            Message earlier = before > Pounds.Zero ? $", and {before} of it has been handed out already" : (Message)$"";
            throw new InputException(
                $"{pounds} of {lot.Label} cannot have left: only {lot.Donated} was ever received{earlier}. " +
                $"Check the amount and the lot, or record the donation first.");
        }
    }
}
