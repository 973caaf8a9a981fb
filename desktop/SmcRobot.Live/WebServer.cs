using System.Net;
using System.Net.Sockets;
using System.Net.WebSockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using SmcRobot.Desktop;
using SmcRobot.Live.Bridge;

namespace SmcRobot.Live;

/// <summary>Serves the page and rosbridge on one port, to those whom the gate lets in.</summary>
internal sealed class WebServer : IAsyncDisposable
{
    public const int MostClients = 16;

    // Those that are not yet, or never become, WebSockets. A browser opens up to six for a page.
    private const int MostPlainConnections = 100;
    private static readonly TimeSpan LongestIdleTime = TimeSpan.FromSeconds(5);

    private readonly Node _node;
    private readonly IPEndPoint _wanted;
    private readonly WebApplication _application;
    private readonly Gate _gate = new();
    private int _clients;

    public WebServer(Node node, IPEndPoint address)
    {
        (_node, _wanted) = (node, address);

        // The empty builder reads no settings file or environment variable, which could open further addresses.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.Services.AddSingleton<IHostLifetime, CallersLifetime>();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(address);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxConcurrentConnections = MostPlainConnections;
            kestrel.Limits.MaxRequestBodySize = 0;
            kestrel.Limits.KeepAliveTimeout = kestrel.Limits.RequestHeadersTimeout = LongestIdleTime;
        }).UseSockets(sockets => sockets.MaxReadBufferSize = Connection.LongestMessage);
        _application = builder.Build();
        var pings = new WebSocketOptions { KeepAliveInterval = Connection.PingInterval, KeepAliveTimeout = Connection.PingTimeout };
        _application.Use(AdmitAsync).UseWebSockets(pings).Run(ServeAsync);
    }

    public string Token => _gate.Token;

    /// <summary>Known once started, even where any free port was asked for.</summary>
    public IPEndPoint Address => new(_wanted.Address, new Uri(_application.Urls.Single()).Port);

    /// <exception cref="InputException">The address cannot be used.</exception>
    public async Task StartAsync()
    {
        try
        {
            await _application.StartAsync();
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            bool isTaken = error.InnerException is AddressInUseException;
            string cause = isTaken ? "another program has that port" : error.GetBaseException().Message;
            throw new InputException($"cannot listen on {_wanted}: {cause}. Choose another address with --listen", error);
        }
    }

    public async ValueTask DisposeAsync()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(1));
        await _application.StopAsync(patience.Token);
        await _application.DisposeAsync();
    }

    private static Task Refuse(HttpContext context, int status, string cause)
    {
        context.Response.StatusCode = status;
        context.Response.ContentType = "text/plain; charset=utf-8";
        return context.Response.WriteAsync(cause + "\n");
    }

    private Task AdmitAsync(HttpContext context, RequestDelegate next)
    {
        if (_gate.Objection(context) is { } objection)
        {
            return Refuse(context, StatusCodes.Status403Forbidden, objection);
        }

        context.Features.Set<IHttpUpgradeFeature>(new ListeningUpgrade(context.Features.GetRequiredFeature<IHttpUpgradeFeature>()));
        return next(context);
    }

    private Task ServeAsync(HttpContext context)
    {
        if (context.WebSockets.IsWebSocketRequest)
        {
            return ConverseAsync(context);
        }

        return context.Request.Path == "/" && HttpMethods.IsGet(context.Request.Method)
            ? LivePage.WriteAsync(context.Response)
            : Refuse(context, StatusCodes.Status404NotFound, "There is only the page at /, and rosbridge on a WebSocket.");
    }

    private async Task ConverseAsync(HttpContext context)
    {
        try
        {
            if (Interlocked.Increment(ref _clients) > MostClients)
            {
                await Refuse(context, StatusCodes.Status503ServiceUnavailable, $"There are already {MostClients} clients.");
                return;
            }

            using WebSocket socket = await context.WebSockets.AcceptWebSocketAsync();
            var upgrade = (ListeningUpgrade)context.Features.GetRequiredFeature<IHttpUpgradeFeature>();
            var from = new IPEndPoint(context.Connection.RemoteIpAddress!, context.Connection.RemotePort);
            var connection = new Connection(from.ToString(), socket, upgrade.Stream!);
            await new Conversation(_node, connection).RunAsync(_application.Lifetime.ApplicationStopping);
        }
        finally
        {
            Interlocked.Decrement(ref _clients);
        }
    }

    private sealed class ListeningUpgrade(IHttpUpgradeFeature inner) : IHttpUpgradeFeature
    {
        public ListeningStream? Stream { get; private set; }

        public bool IsUpgradableRequest => inner.IsUpgradableRequest;

        public async Task<Stream> UpgradeAsync() => Stream = new ListeningStream(await inner.UpgradeAsync());
    }

    // The usual lifetime takes Ctrl+C for itself, which the caller needs in order to stop the robot.
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
