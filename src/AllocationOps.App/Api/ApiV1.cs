using System.Text.Json;
using System.Text.Json.Serialization;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Voices;
using Microsoft.AspNetCore.Http.Metadata;

namespace AllocationOps.App.Api;

/// <summary>The HTTP API. Each endpoint calls the operation that its command calls, and returns the same JSON.</summary>
internal static class ApiV1
{
    public const string Root = "/api/v1";

    public static void AddApi(this IServiceCollection services)
    {
        services.ConfigureHttpJsonOptions(json =>
        {
            Json.Configure(json.SerializerOptions).Converters.Add(new SpokenMessageConverter(FrontEnds.Api));
            json.SerializerOptions.Converters.Insert(0, new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false));
            json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            json.SerializerOptions.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
        });
        services.Configure<RouteHandlerOptions>(handlers => handlers.ThrowOnBadRequest = true);
        services.AddOpenApi("v1", ApiDocument.Describe);
    }

    public static void MapApi(this WebApplication app)
    {
        app.UseMiddleware<Idempotency>();
        RouteGroupBuilder api = app.MapGroup(Root).AddEndpointFilter(RefuseUnknownParameters);
        api.MapRuns();
        api.MapEdits();
        api.MapRecords();
        api.MapCounts();
        api.MapVisits();
        api.MapHandouts();
        api.MapStandings();
        api.MapMerge();
        api.MapCalendars();
        api.MapRecalls();
        api.MapWishes();
        api.MapSolve();
        api.MapSimulation();
        app.MapOpenApi("/api/{documentName}/openapi.json");
    }

    /// <summary>A misspelt dryRun must not write for real.</summary>
    private static ValueTask<object?> RefuseUnknownParameters(EndpointFilterInvocationContext call, EndpointFilterDelegate next)
    {
        HttpContext context = call.HttpContext;
        string[] known =
        [
            .. context.GetEndpoint()!.Metadata.GetOrderedMetadata<IParameterBindingMetadata>()
                .Where(parameter => parameter.HasTryParse || parameter.ParameterInfo.ParameterType == typeof(string))
                .Select(parameter => JsonNamingPolicy.CamelCase.ConvertName(parameter.Name))
                .Union(call.Arguments.OfType<Paging>().Any() ? ["offset", "limit"] : [])
                .Except(context.Request.RouteValues.Keys),
        ];
        return context.Request.Query.Keys.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is string unknown
            ? throw new InputException($"\"{unknown}\" is not a query parameter here. {(known.Length > 0 ? $"The choices are {string.Join(", ", known)}." : "There are none.")}")
            : next(call);
    }
}
