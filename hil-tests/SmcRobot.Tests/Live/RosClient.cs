using System.Net.WebSockets;
using System.Text;
using System.Text.Json;

namespace SmcRobot.Tests.Live;

/// <summary>One end of a rosbridge connection, which sends what a test writes and reads only when asked to.</summary>
internal sealed class RosClient(WebSocket socket) : IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    public WebSocket Socket => socket;

    public static async Task<RosClient> ConnectAsync(string address, params (string Name, string Value)[] headers)
    {
        var socket = new ClientWebSocket { Options = { Proxy = null } };
        Array.ForEach(headers, header => socket.Options.SetRequestHeader(header.Name, header.Value));
        await socket.ConnectAsync(new Uri(address), default);
        return new RosClient(socket);
    }

    /// <summary>Waits for something that another thread brings about.</summary>
    public static async Task Until(Func<bool> holds)
    {
        using var patience = new CancellationTokenSource(Patience);
        while (!holds())
        {
            await Task.Delay(10, patience.Token);
        }
    }

    /// <param name="json">With single quotes for double ones.</param>
    public Task Send(string json) =>
        socket.SendAsync(Encoding.UTF8.GetBytes(json.Replace('\'', '"')), WebSocketMessageType.Text, true, default);

    public Task Publish(string topic, string message) => Send($"{{'op':'publish','topic':'{topic}','msg':{message}}}");

    public Task Subscribe(string topic) => Send($"{{'op':'subscribe','topic':'{topic}'}}");

    /// <summary>Its answer also shows that all which was sent before has been handled.</summary>
    public async Task<JsonElement> Call(string service)
    {
        await Send($"{{'op':'call_service','id':'a call','service':'{service}'}}");
        return (await Next("service_response")).GetProperty("values");
    }

    public async Task<string> NextError() => (await Next("status")).GetProperty("msg").GetString();

    public async Task<JsonElement> NextOn(string topic, Func<JsonElement, bool> suits = null)
    {
        while (true)
        {
            JsonElement message = await Next("publish");
            if (message.GetProperty("topic").ValueEquals(topic) && suits?.Invoke(message.GetProperty("msg")) != false)
            {
                return message.GetProperty("msg");
            }
        }
    }

    /// <returns>The next message with this op, or nothing once the connection is closed.</returns>
    public async Task<JsonElement> Next(string op)
    {
        using var patience = new CancellationTokenSource(Patience);
        byte[] buffer = new byte[16_384];
        using var whole = new MemoryStream();
        while (await socket.ReceiveAsync(buffer, patience.Token) is { CloseStatus: null } part)
        {
            whole.Write(buffer, 0, part.Count);
            if (part.EndOfMessage)
            {
                JsonElement message = JsonElement.Parse(whole.ToArray());
                if (message.GetProperty("op").ValueEquals(op))
                {
                    return message;
                }

                whole.SetLength(0);
            }
        }

        return default;
    }

    public void Dispose() => socket.Dispose();
}

internal static class JsonReading
{
    /// <param name="path">Keys and indexes, joined by dots.</param>
    public static JsonElement At(this JsonElement json, string path) =>
        path.Split('.').Aggregate(json, (within, step) => int.TryParse(step, out int index) ? within[index] : within.GetProperty(step));
}
