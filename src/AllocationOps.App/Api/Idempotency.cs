using System.Security.Cryptography;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Access;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.App.Api;

/// <summary>Lets a caller that lost an answer send the same write again: with the same key it gets the first answer, and nothing is done twice.</summary>
internal sealed class Idempotency(RequestDelegate next, Installation bank)
{
    public const string Header = "Idempotency-Key";

    private const int LongestKey = 200;

    public async Task InvokeAsync(HttpContext context)
    {
        if (!context.Request.IsForApi() || context.Request.OnlyReads() || !context.User.IsManager() || context.Request.Headers[Header] is not [string given, ..])
        {
            await next(context);
            return;
        }

        if (given.Length is 0 or > LongestKey)
        {
            throw new InputException($"Give an {Header} of 1 to {LongestKey} characters, such as a UUID.");
        }

        (string key, string request) = (Secrets.Hash($"{context.User.Actor()}\n{given}"), await HashAsync(context.Request));
        switch (IdempotencyRecords.Claim(bank, key, request))
        {
            case null:
                await WorkAsync(context, key);
                break;
            case IdempotencyRecord earlier when earlier.RequestHash != request:
                context.Refuse(StatusCodes.Status422UnprocessableEntity, "That key was used for another request", $"Give each different request its own {Header}.");
                break;
            case { Status: int status } earlier:
                (context.Response.StatusCode, context.Response.ContentType, context.Response.Headers.Location) = (status, "application/json; charset=utf-8", earlier.Location);
                context.Response.Headers["Idempotent-Replayed"] = "true";
                await context.Response.Body.WriteAsync(earlier.Body);
                break;
            default:
                context.Refuse(StatusCodes.Status409Conflict, "That request has not finished",
                    "Try again shortly. If the server stopped or failed during it, look at whether it took effect, and if not send it with a new key.");
                break;
        }
    }

    private static async Task<string> HashAsync(HttpRequest request)
    {
        request.EnableBuffering();
        string body = Convert.ToHexStringLower(await SHA256.HashDataAsync(request.Body));
        request.Body.Position = 0;
        return Secrets.Hash($"{request.Method} {request.Path}{request.QueryString} {body}");
    }

    /// <summary>A refusal changed nothing, so it frees the key. After any other failure nobody knows, so the key stays taken.</summary>
    private async Task WorkAsync(HttpContext context, string key)
    {
        (Stream caller, CancellationToken gone) = (context.Response.Body, context.RequestAborted);
        using var answer = new MemoryStream();

        // A caller that has hung up is the very one that will ask again, so its answer must still be written out whole.
        (context.Response.Body, context.RequestAborted) = (answer, CancellationToken.None);
        try
        {
            await next(context);
        }
        catch (Exception error) when (error is InputException or BadHttpRequestException or PlanningException)
        {
            IdempotencyRecords.Forget(bank, key);
            throw;
        }
        finally
        {
            (context.Response.Body, context.RequestAborted) = (caller, gone);
        }

        if (context.Response.StatusCode >= StatusCodes.Status400BadRequest)
        {
            IdempotencyRecords.Forget(bank, key);
            return;
        }

        byte[] body = answer.ToArray();
        IdempotencyRecords.Keep(bank, key, context.Response.StatusCode, context.Response.Headers.Location, body);
        await caller.WriteAsync(body, gone);
    }
}
