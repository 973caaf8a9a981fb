using System.Net.WebSockets;
using SmcRobot.Desktop;
using SmcRobot.Live.Ros;

namespace SmcRobot.Live.Bridge;

/// <summary>Joins a ROS graph as a client of its rosbridge_server, and joins it again whenever the connection is lost.</summary>
/// <param name="takesStamped">Whether the graph's commands have a header. A subscription can have only one type.</param>
internal sealed class GraphLink(Node node, Uri address, bool takesStamped)
{
    private static readonly TimeSpan RetryTime = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan ConnectTime = TimeSpan.FromSeconds(10);

    // The rest of the address may hold a secret.
    private string Name => $"the rosbridge_server at {address.Authority}";

    /// <exception cref="InputException">It is no WebSocket's address.</exception>
    public static Uri AddressOf(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? address) && address.Scheme is "ws" or "wss"
            ? address
            : throw new InputException($"'{text}' is not the address of a rosbridge_server, such as ws://localhost:9090");

    public async Task RunAsync(CancellationToken cancel)
    {
        string lastTrouble = "";
        while (!cancel.IsCancellationRequested)
        {
            string trouble = await VisitAsync(cancel);
            if (trouble != lastTrouble && !cancel.IsCancellationRequested)
            {
                node.Say(Log.Warning, $"{trouble}; trying again every {RetryTime.TotalSeconds} s");
            }

            lastTrouble = trouble;
            await Task.Delay(RetryTime, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    // Returns why it ended.
    private async Task<string> VisitAsync(CancellationToken cancel)
    {
        ListeningStream? stream = null;
        using var http = new HttpMessageInvoker(new SocketsHttpHandler
        {
            UseProxy = false,
            PlaintextStreamFilter = (context, _) => ValueTask.FromResult<Stream>(stream = new ListeningStream(context.PlaintextStream)),
        });
        using var socket = new ClientWebSocket();
        socket.Options.KeepAliveInterval = Connection.PingInterval;
        socket.Options.KeepAliveTimeout = Connection.PingTimeout;
        try
        {
            await socket.ConnectAsync(address, http, cancel).WaitAsync(ConnectTime, cancel);
        }
        catch (Exception error) when (error is WebSocketException or OperationCanceledException or TimeoutException)
        {
            return $"cannot reach {Name}: {error.GetBaseException().Message}";
        }

        var conversation = new Conversation(node, new Connection(Name, socket, stream!)) { IsWithServer = true };
        Introduce(conversation);
        node.Say(Log.Info, $"joined {Name}");
        await conversation.RunAsync(cancel);
        return $"lost {Name}";
    }

    private void Introduce(Conversation conversation)
    {
        foreach (Topic topic in node.Outputs.Where(topic => !topic.IsOwn))
        {
            conversation.Send(new { Op = "advertise", Topic = topic.Name, Type = topic.Type.Name, Latch = topic.IsLatched });
            conversation.Subscribe(topic, Form.JsonForServer);
        }

        // With a queue of one, the server drops an old command rather than deliver it late.
        foreach (Input input in node.Inputs)
        {
            RosType type = (takesStamped ? input.StampedType : null) ?? input.Topic.Type;
            conversation.Send(new { Op = "subscribe", Topic = input.Topic.Name, Type = type.Name, QueueLength = 1 });
        }

        foreach (Trigger service in node.Services)
        {
            conversation.Send(new { Op = "advertise_service", Service = service.Name, Trigger.Type });
        }
    }
}
