using System.Security.Cryptography;
using System.Text;

namespace AllocationOps.Operations.Access;

/// <summary>Random keys that are shown once and stored only as a hash. They are too long to guess, so a fast hash is enough.</summary>
internal static class Secrets
{
    public static string New() => RandomNumberGenerator.GetHexString(48, lowercase: true);

    public static string Hash(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
