using System.Text.Json.Serialization.Metadata;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Access;
using AllocationOps.Operations.History;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace AllocationOps.App.Api;

/// <summary>What the OpenAPI document cannot learn from the endpoints' types.</summary>
internal static class ApiDocument
{
    private const string Token = "token";
    private const string Problem = "Problem";

    public static void Describe(OpenApiOptions options)
    {
        options.CreateSchemaReferenceId = NameOf;
        options.AddSchemaTransformer((schema, context, _) => Done(() => DescribeValue(schema, context.JsonTypeInfo.Type)));
        options.AddOperationTransformer((operation, context, _) => Done(() => DescribeOperation(operation, context)));
        options.AddOperationTransformer(DescribeAgencyHistoryAsync);
        options.AddDocumentTransformer((document, _, _) => Done(() => DescribeWhole(document)));
    }

    private static Task Done(Action work)
    {
        work();
        return Task.CompletedTask;
    }

    /// <summary>A nested type takes its owner's name too, because a run and a solve each have a Share.</summary>
    private static string? NameOf(JsonTypeInfo info) => (Nullable.GetUnderlyingType(info.Type) ?? info.Type) switch
    {
        Type type when type == typeof(Pounds) || type == typeof(Period) || type == typeof(System.Text.Json.JsonElement) => null,
        { DeclaringType: Type owner } type => owner.Name + type.Name,
        _ => OpenApiOptions.CreateDefaultSchemaReferenceId(info),
    };

    private static void DescribeValue(OpenApiSchema schema, Type type)
    {
        Type? inner = Nullable.GetUnderlyingType(type);
        if (((inner ?? type) == typeof(Pounds) ? JsonSchemaType.Number : (inner ?? type) == typeof(Period) ? JsonSchemaType.String : (JsonSchemaType?)null) is JsonSchemaType written)
        {
            schema.Type = inner is null ? written : written | JsonSchemaType.Null;
        }
    }

    private static void DescribeOperation(OpenApiOperation operation, OpenApiOperationTransformerContext context)
    {
        (OpenApiDocument? document, bool reads) = (context.Document, context.Description.HttpMethod == "GET");
        operation.Responses ??= [];
        operation.Responses["default"] = new OpenApiResponse
        {
            Description = "Problem details. After a status below 500, nothing was changed.",
            Content = new Dictionary<string, OpenApiMediaType> { ["application/problem+json"] = new() { Schema = new OpenApiSchemaReference(Problem, document) } },
        };
        if (!reads)
        {
            (operation.Parameters ??= []).Add(new OpenApiParameter
            {
                Name = Idempotency.Header,
                In = ParameterLocation.Header,
                Description = $"For {IdempotencyRecords.Hours} hours, the same request with the same key gets the first answer again and changes nothing.",
                Schema = new OpenApiSchema { Type = JsonSchemaType.String },
            });
        }

        OpenApiMediaType? Body(IDictionary<string, OpenApiMediaType>? content) => content?["application/json"];
        if (context.Description.ActionDescriptor.EndpointMetadata.OfType<Schema>().FirstOrDefault() is Schema columns)
        {
            Body(reads ? operation.Responses["200"].Content : operation.RequestBody?.Content)?.Schema =
                operation.OperationId == "getAgency" ? RowOf(columns.Kind, document) : RowsOf(columns.Kind, document);
        }
    }

    private static async Task DescribeAgencyHistoryAsync(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        if (operation.OperationId == "getHistory" && operation.Responses?["200"].Content?["application/json"] is { Schema: IOpenApiSchema network } body)
        {
            body.Schema = new OpenApiSchema { AnyOf = [network, await context.GetOrCreateSchemaAsync(typeof(List<AgencyHistoryRow>), null, cancellation)] };
        }
    }

    private static void DescribeWhole(OpenApiDocument document)
    {
        document.Info = new OpenApiInfo { Title = "AllocationOps", Version = "1", Description = "Shares donated food among a food bank's agencies. Weights are pounds, and ratios run from 0 to 1." };
        document.Servers = [new OpenApiServer { Url = "/" }];
        document.AddComponent<IOpenApiSecurityScheme>(Token, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer", Description = "From \"allocops token add\"." });
        document.Security = [new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(Token, document)] = [] }];
        document.AddComponent<IOpenApiSchema>(Problem, Record(
            ("title", new() { Type = JsonSchemaType.String }),
            ("status", new() { Type = JsonSchemaType.Integer }),
            ("detail", new() { Type = JsonSchemaType.String }),
            ("problems", new() { Type = JsonSchemaType.Array, Items = new OpenApiSchema { Type = JsonSchemaType.String } })));
        foreach (Schema columns in Schema.All)
        {
            document.AddComponent<IOpenApiSchema>($"{columns.Kind}Row", Record([.. columns.Fields.Select(field => (field.Name, Column(field)))]));
        }

        document.Components!.Schemas![nameof(SolveRequest)].Properties!["agencies"] = RowsOf(ImportKind.Agencies, document);
    }

    private static OpenApiSchema Column(Field field) => new()
    {
        Description = field.Meaning,
        Format = field.Type == FieldType.Date && field != ReceiptFields.Period ? "date" : null,
        Type = JsonSchemaType.Null | (field.IsAmount ? JsonSchemaType.Number : field == AgencyFields.Active || field == ReceiptFields.Declined ? JsonSchemaType.Boolean : JsonSchemaType.String),
    };

    private static OpenApiSchema Record(params (string Name, OpenApiSchema Schema)[] fields) =>
        new() { Type = JsonSchemaType.Object, Properties = fields.ToDictionary(field => field.Name, IOpenApiSchema (field) => field.Schema) };

    private static OpenApiSchemaReference RowOf(ImportKind kind, OpenApiDocument? document) => new($"{kind}Row", document);

    private static OpenApiSchema RowsOf(ImportKind kind, OpenApiDocument? document) => new() { Type = JsonSchemaType.Array, Items = RowOf(kind, document) };
}
