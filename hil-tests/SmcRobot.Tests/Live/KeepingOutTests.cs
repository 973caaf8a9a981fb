using System.Net;
using System.Net.WebSockets;
using Microsoft.AspNetCore.Http;
using SmcRobot.Desktop;
using SmcRobot.Live;
using SmcRobot.Live.Bridge;
using SmcRobot.Live.Driving;

namespace SmcRobot.Tests.Live;

/// <summary>The server moves a machine, so strangers stay out, and no client can hold up the rest.</summary>
public sealed class KeepingOutTests : ServerTest
{
    [Theory]
    [InlineData("Origin", "https://elsewhere.example")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    [InlineData("Host", "rebound.example")]
    [InlineData("Host", "localhost.example")]
    public async Task AnotherOriginOrHostNeedsTheToken(string header, string value)
    {
        foreach (string query in new[] { "", "?token=", "?token=wrong" })
        {
            var refusal = await Assert.ThrowsAsync<WebSocketException>(() => RosClient.ConnectAsync(Address + query, (header, value)));
            Assert.Contains("403", refusal.Message);
        }

        using RosClient client = await RosClient.ConnectAsync($"{Address}?token={Server.Token}", (header, value));
        Assert.True((await client.Call("/stop")).At("success").GetBoolean());
    }

    [Fact]
    public void AnotherDeviceNeedsTheTokenWhateverItClaims()
    {
        var gate = new Gate();
        var request = new DefaultHttpContext { Request = { Host = new("localhost") } };
        request.Connection.RemoteIpAddress = IPAddress.Parse("192.0.2.7");
        Assert.StartsWith("Another device", gate.Objection(request));

        request.Request.QueryString = new QueryString($"?token={gate.Token}");
        Assert.Null(gate.Objection(request));
        Assert.NotNull(new Gate().Objection(request));
    }

    [Fact]
    public async Task ThePageCannotBeFramedAndHoldsNoToken()
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using HttpResponseMessage page = await http.GetAsync($"http://{Server.Address}/");

        Assert.Equal(["frame-ancestors 'none'"], page.Headers.GetValues("Content-Security-Policy"));
        Assert.DoesNotContain(Server.Token, await page.Content.ReadAsStringAsync());
    }

    [Theory]
    [InlineData("9090")]
    [InlineData(":9090")]
    [InlineData("0:9090")]
    [InlineData("127.0.0.1")]
    [InlineData("127.0.0.1:70000")]
    [InlineData("robot.example:9090")]
    public void AnAddressToListenOnMustBeWhole(string text) =>
        Assert.Contains("127.0.0.1:9090", Assert.Throws<InputException>(() => ListenAddress.Parse(text)).Message);

    [Fact]
    public async Task APortThatIsTakenIsNamed()
    {
        var refusal = await Assert.ThrowsAsync<InputException>(() => LiveServer.StartAsync(Robot, Room, new(Server.Address, ".")));
        Assert.Contains($"{Server.Address}: another program has that port", refusal.Message);
    }

    [Fact]
    public async Task AWatcherMayStopButNotDriveAndADriverThatGoesStopsTheRobot()
    {
        (RosClient driver, RosClient watcher) = (await Connect(), await Connect());
        _ = driver.Next("nothing, but it answers pings");
        await driver.Publish("/goal_pose", "{'pose':{}}");
        await RobotGets("goal 0.0 0.0");
        await watcher.Publish("/cmd_vel", Forward);
        Assert.Contains("another client is driving", await watcher.NextError());
        await watcher.Call("/stop");

        await driver.Publish("/goal_pose", "{'pose':{}}");
        await RobotGets("goal 0.0 0.0");
        driver.Socket.Abort();
        await RobotGets("stop");
        Assert.Equal(["goal 0.0 0.0", "stop", "goal 0.0 0.0", "stop"], Robot.Orders);
    }

    [Fact]
    public async Task AGoalsOwnerThatNoLongerAnswersPingsStopsTheRobot()
    {
        (RosClient frozen, RosClient watcher) = (await Connect(), await Connect());
        await watcher.Subscribe("/rosout");
        await frozen.Publish("/goal_pose", "{'pose':{}}");

        Assert.Contains("fell silent", (await watcher.NextOn("/rosout")).At("msg").GetString());
        Assert.Equal(["goal 0.0 0.0", "stop"], Robot.Orders);
    }

    [Fact]
    public async Task AMessageThatIsTooLongEndsItsConnection()
    {
        RosClient client = await Connect();
        await client.Publish("/cmd_vel", Forward + new string(' ', Connection.LongestMessage));
        await client.Next("status");

        Assert.Equal(WebSocketCloseStatus.MessageTooBig, client.Socket.CloseStatus);
        Assert.Empty(Robot.Orders);
    }

    [Fact]
    public async Task AFloodEndsItsConnectionAndStopsTheRobot()
    {
        RosClient client = await Connect();
        Task closed = client.Next("status");
        while (!Robot.Orders.Contains("stop"))
        {
            Assert.InRange(Robot.Orders.Count, 0, 100 * Connection.MostMessagesPerSecond);
            await client.Publish("/cmd_vel", Forward);
        }

        await closed;
        Assert.Equal(WebSocketCloseStatus.PolicyViolation, client.Socket.CloseStatus);
        Assert.Equal("stop", Robot.Orders.Last());
    }

    [Fact]
    public async Task ThereIsRoomForSixteenClients()
    {
        for (int count = 0; count < WebServer.MostClients; count++)
        {
            await Connect();
        }

        Assert.Contains("503", (await Assert.ThrowsAsync<WebSocketException>(Connect)).Message);
    }

    [Fact]
    public async Task ASlowClientsQueueKeepsOnlyTheNewestOfEachTopic()
    {
        var outbox = new Outbox();
        outbox.Add(null, new Packet(new([255])));
        for (byte number = 1; number <= 200; number++)
        {
            outbox.Add(number % 2 == 0 ? Topics.Map : Topics.Scan, new Packet(new([number])));
        }

        List<byte> sent = [];
        while (outbox.TakeAsync(new CancellationToken(canceled: true)) is { IsCompletedSuccessfully: true } next)
        {
            sent.Add((await next).Bytes.Value[0]);
        }

        Assert.Equal([255, 181, 183, 185, 187, 189, 191, 193, 195, 197, 199, 200], sent);
    }
}
