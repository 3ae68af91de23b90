using System.Text.Json;
using AllocationOps.Data;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Voices;
using AllocationOps.Optimization.Planning;
using AllocationOps.Spreadsheets;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Web;

/// <summary>What went wrong, in words for whoever asked.</summary>
internal sealed record Trouble(int Status, string Title, IReadOnlyList<string> Problems)
{
    /// <summary>For refused rows: where each problem is.</summary>
    public IReadOnlyList<Fault>? Faults { get; init; }
}

/// <summary>What the address names does not exist.</summary>
internal sealed class NotFoundException(IReadOnlyList<Message> problems) : InputException(problems)
{
    public static T IfRefused<T>(Func<T> find)
    {
        try
        {
            return find();
        }
        catch (InputException error)
        {
            throw new NotFoundException(error.Problems);
        }
    }
}

/// <summary>The one place where failures become a page, or problem details in the API.</summary>
internal static class ErrorPages
{
    public static void UseErrorPages(this WebApplication app)
    {
        app.UseStatusCodePagesWithReExecute("/error", createScopeForStatusCodePages: true);
        app.UseWhen(context => context.Request.IsForApi(), api => api.UseStatusCodePages(failed => WriteProblemAsync(failed.HttpContext)));
        app.Use(CatchAsync);

        // The error page is only ever read, whatever the request that failed.
        app.Use((context, next) =>
        {
            context.Request.Method = IsShowing(context) && !context.Request.OnlyReads() ? HttpMethods.Get : context.Request.Method;
            return next(context);
        });
    }

    /// <summary>The voice of the front end that was asked.</summary>
    public static Voice Voice(this HttpContext context) => context.Request.IsForApi()
        ? FrontEnds.Api
        : FrontEnds.Console(context.RequestServices.GetRequiredService<Installation>().Format);

    public static bool IsShowing(HttpContext context) => context.Features.Get<IStatusCodeReExecuteFeature>() is not null;

    public static Trouble Describe(HttpContext context, int status)
    {
        if (context.Features.Get<Trouble>() is Trouble explained)
        {
            return explained;
        }

        bool api = context.Request.IsForApi();
        (string title, string advice) = status switch
        {
            400 => ("That could not be done", api ? "The request could not be read." : "The form was too old or incomplete, and nothing was changed. Go back, reload the page and try again."),
            401 => ("A token is needed", "Send \"Authorization: Bearer TOKEN\" with a token that is neither revoked nor too old. \"allocops token add\" makes one."),
            403 => ("Only a manager can do that", api ? "This token may only read." : "You are signed in as a viewer, who can look but not change. Ask a manager."),
            404 => ("There is nothing here", "The address may be mistyped, or what it showed may have been removed."),
            405 => ("That cannot be done here", "This address does not take that kind of request."),
            413 => ("That is too large", "Split the file, or raise the setting Web:MaxUploadMegabytes."),
            415 => ("That format is not understood", "Send JSON, with \"Content-Type: application/json\"."),
            429 => ("Too many requests", "Wait a minute, then try again."),
            < 500 => ("That could not be done", "Nothing was changed."),
            _ => ("Something went wrong", "The fault is not yours. Try again; if it happens again, the server's log has the details."),
        };
        return new Trouble(status, title, [advice]);
    }

    /// <summary>Answers with this status and these words in place of the usual advice.</summary>
    public static EmptyResult Refuse(this HttpContext context, int status, string title, params IReadOnlyList<string> problems)
    {
        context.Response.StatusCode = status;
        context.Features.Set(new Trouble(status, title, problems));
        return new EmptyResult();
    }

    private static async Task CatchAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception error) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested && !IsShowing(context))
        {
            context.Response.Clear();
            switch (error)
            {
                case NotFoundException missing:
                    context.Refuse(StatusCodes.Status404NotFound, "There is nothing here", context.Voice().Say(missing.Problems));
                    break;
                case InputException input:
                    context.Response.StatusCode = StatusCodes.Status400BadRequest;
                    context.Features.Set(new Trouble(StatusCodes.Status400BadRequest, "That could not be done", context.Voice().Say(input.Problems)) { Faults = (input as ImportException)?.Faults });
                    break;
                case BadHttpRequestException { StatusCode: StatusCodes.Status400BadRequest } bad when context.Request.IsForApi():
                    context.Refuse(bad.StatusCode, "The request could not be read", bad.InnerException is JsonException json ? $"At {json.Path}: {json.Message}" : bad.Message);
                    break;
                case BadHttpRequestException bad:
                    context.Response.StatusCode = bad.StatusCode;
                    break;
                case OperationException or PlanningException when context.User.IsSignedIn():
                    context.Refuse(StatusCodes.Status500InternalServerError, "That did not work", context.Voice().Say(ForeseenException.ProblemsOf(error)));
                    break;
                default:
                    // The route's pattern and not the address, which may hold a key.
                    context.RequestServices.GetRequiredService<ILoggerFactory>().CreateLogger(typeof(ErrorPages))
                        .LogError(error, "A request to {Route} failed", (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText);
                    context.Response.StatusCode = StatusCodes.Status500InternalServerError;
                    break;
            }
        }
    }

    private static Task WriteProblemAsync(HttpContext context)
    {
        Trouble trouble = Describe(context, context.Response.StatusCode);
        var more = new Dictionary<string, object?> { ["problems"] = trouble.Problems };
        if (trouble.Faults is not null)
        {
            more["faults"] = trouble.Faults;
        }

        return Results.Problem(string.Join(' ', trouble.Problems.Take(3)), statusCode: trouble.Status, title: trouble.Title, extensions: more).ExecuteAsync(context);
    }
}
