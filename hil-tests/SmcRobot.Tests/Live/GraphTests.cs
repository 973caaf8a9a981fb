using System.Text.Json;
using System.Threading.Channels;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using SmcRobot.Live;

namespace SmcRobot.Tests.Live;

/// <summary>`--ros`, against a stand-in for rosbridge_server on loopback.</summary>
public sealed class GraphTests : ServerTest
{
    private readonly Channel<RosClient> _visits = Channel.CreateUnbounded<RosClient>();
    private WebApplication _graph;

    public override async Task DisposeAsync()
    {
        await base.DisposeAsync();
        await _graph.DisposeAsync();
    }

    [Fact]
    public async Task ItPublishesOnlyWhatARealServerAccepts()
    {
        RosClient robot = await NextVisit();
        JsonElement subscription = await robot.Next("subscribe");
        Assert.Equal("/cmd_vel geometry_msgs/TwistStamped", $"{subscription.At("topic")} {subscription.At("type")}");
        Assert.Equal("/stop", (await robot.Next("advertise_service")).At("service").GetString());

        HashSet<string> topics = [];
        for (int count = 0; count < 20; count++)
        {
            JsonElement published = await robot.Next("publish");
            topics.Add(published.At("topic").GetString());
            Assert.DoesNotMatch("null|nanosec", published.GetRawText());
        }

        Assert.Equal(["/battery_state", "/diagnostics", "/odom", "/pose", "/scan", "/tf"], topics.Except(["/rosout", "/map"]).Order());
    }

    [Fact]
    public async Task TheGraphDrivesAndStopsAndItsLossStopsTheRobotUntilItIsJoinedAgain()
    {
        RosClient robot = await NextVisit();
        Assert.True((await robot.Call("/stop")).At("success").GetBoolean());
        await robot.Publish("/goal_pose", "{'pose':{}}");
        await RobotGets("goal 0.0 0.0");
        robot.Socket.Abort();
        await RobotGets("stop");

        await (await NextVisit()).Publish("/cmd_vel", $"{{'twist':{Forward}}}");
        await RobotGets("drive 0.2 0");
    }

    internal override async Task<LiveOptions> OptionsAsync()
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        _graph = builder.Build();
        _graph.UseWebSockets().Run(async (HttpContext context) =>
        {
            await _visits.Writer.WriteAsync(new RosClient(await context.WebSockets.AcceptWebSocketAsync()));
            await Task.Delay(Timeout.Infinite, context.RequestAborted);
        });
        await _graph.StartAsync();
        return await base.OptionsAsync() with { Graph = new Uri(_graph.Urls.Single().Replace("http", "ws")), IsGraphStamped = true };
    }

    private Task<RosClient> NextVisit() => _visits.Reader.ReadAsync().AsTask().WaitAsync(RosClient.Patience);
}
