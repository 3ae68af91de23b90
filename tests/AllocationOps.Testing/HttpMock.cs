using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace AllocationOps.Testing;

/// <summary>A web server on loopback that keeps what it is sent and gives one answer.</summary>
internal sealed class HttpMock : IAsyncDisposable
{
    private readonly WebApplication app;

    private HttpMock(int status, string answer)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        app = builder.Build();
        app.Run(async context =>
        {
            using var body = new StreamReader(context.Request.Body);
            Requests.Enqueue((context.Request.Path.ToString(), await body.ReadToEndAsync()));
            context.Response.StatusCode = status;
            await context.Response.WriteAsync(answer);
        });
    }

    public string Url => app.Urls.Single();

    public ConcurrentQueue<(string Path, string Body)> Requests { get; } = [];

    public static async Task<HttpMock> StartAsync(int status = 200, string answer = "")
    {
        var mock = new HttpMock(status, answer);
        await mock.app.StartAsync();
        return mock;
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
