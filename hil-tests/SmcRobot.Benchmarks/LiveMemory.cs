using System.Net;
using System.Net.WebSockets;
using System.Text.Json;
using SmcRobot.Cli;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Live;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Live;
using SmcRobot.Live.Driving;
using static System.FormattableString;

namespace SmcRobot.Benchmarks;

/// <summary>Drives the virtual robot through the live server for an hour of its time, at full speed, and watches the heap.</summary>
internal static class LiveMemory
{
    private static readonly int[] Minutes = [10, 20, 30, 40, 50, 60];

    public static void Run(Terminal terminal) => RunAsync(terminal).GetAwaiter().GetResult();

    private static async Task RunAsync(Terminal terminal)
    {
        var playground = new Playground(null);
        using RobotClient link = playground.Connect();
        Scenario flat = ScenarioFile.Load("flat");
        playground.Stage(flat);
        using var robot = new LiveRobot(link, flat, playground.Truth, keepsRealTime: false);
        await using LiveServer server = await LiveServer.StartAsync(robot, flat, new(new IPEndPoint(IPAddress.Loopback, 0), "."));
        using ClientWebSocket driver = await JoinAsync(server);
        var random = new Random(1);
        List<double> megabytes = [];
        foreach (int minutes in Minutes)
        {
            using ClientWebSocket neverReads = await JoinAsync(server);
            await DriveAsync(driver, random, () => robot.Latest.Time.TotalMinutes >= minutes || robot.Completion.IsCompleted);
            await (robot.Completion.IsCompleted ? robot.Completion : Task.CompletedTask);
            megabytes.Add(GC.GetTotalMemory(forceFullCollection: true) / 1e6);
        }

        terminal.Table(
            ["Minutes", .. Minutes.Select(each => Invariant($"{each}"))],
            [["Heap, MB", .. megabytes.Select(each => Invariant($"{each:0.0}"))]]);
        terminal.Json(new { Minutes, HeapMb = megabytes });
    }

    private static async Task<ClientWebSocket> JoinAsync(LiveServer server)
    {
        var socket = new ClientWebSocket { Options = { Proxy = null } };
        await socket.ConnectAsync(new Uri($"ws://{server.Address}"), default);
        foreach (string topic in Topics.All.Select(each => each.Name))
        {
            await SendAsync(socket, new { op = "subscribe", topic });
        }

        return socket;
    }

    // It reads all that comes, and sends a command after about every second report, which it changes now and then.
    private static async Task DriveAsync(ClientWebSocket socket, Random random, Func<bool> isOver)
    {
        byte[] buffer = new byte[1 << 20];
        object msg = new { };
        for (int received = 0; !isOver(); received++)
        {
            await socket.ReceiveAsync(buffer, default);
            if (received % 200 == 0)
            {
                msg = new { linear = new { x = (0.6 * random.NextDouble()) - 0.2 }, angular = new { z = (2 * random.NextDouble()) - 1 } };
            }

            if (received % 14 == 0)
            {
                await SendAsync(socket, new { op = "publish", topic = "/cmd_vel", msg });
            }
        }
    }

    private static Task SendAsync(ClientWebSocket socket, object message) =>
        socket.SendAsync(JsonSerializer.SerializeToUtf8Bytes(message), WebSocketMessageType.Text, true, default);
}
