using System.Xml.Linq;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Operations.Access;

/// <summary>The keys of cookies and forms, kept in the database so that they outlive a restart and every worker shares them.</summary>
internal sealed class KeyRing(Installation bank) : IXmlRepository
{
    public IReadOnlyCollection<XElement> GetAllElements() =>
        [.. bank.Store.Read(db => db.Set<ProtectionKey>().Select(key => key.Xml).ToList()).Select(XElement.Parse)];

    public void StoreElement(XElement element, string friendlyName) =>
        bank.Store.Write(db => db.Add(new ProtectionKey { Xml = element.ToString(SaveOptions.DisableFormatting) }));
}
