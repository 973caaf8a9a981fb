using System.Text.Json;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Link;

namespace SmcRobot.Tests.Live;

/// <summary>The protocol, as a client that writes its own JSON meets it.</summary>
public sealed class RosbridgeTests : ServerTest
{
    private const string Left = "'orientation':{'z':0.7071,'w':0.7071}";

    [Theory]
    [InlineData("/cmd_vel", "{'linear':{'x':-0.2}}", "drive -0.2 0")]
    [InlineData("cmd_vel", "{'header':{'stamp':{'secs':1,'nsecs':2},'frame_id':'base_link'},'twist':{'angular':{'z':1}}}", "drive 0 1")]
    [InlineData("/goal_pose", "{'pose':{'position':{'x':3,'y':1}}}", "goal 3.0 1.0")]
    [InlineData("/goal_pose", "{'header':{'frame_id':'base_link'},'pose':{'position':{'x':1},'orientation':{'w':1}}}", "goal 1.0 3.0 1.6")]
    [InlineData("/move_base_simple/goal", "{'header':{'frame_id':'/odom'},'pose':{'position':{'x':4,'y':0.5}}}", "goal 0.5 3.0")]
    [InlineData("/initialpose", "{'pose':{'pose':{'position':{'x':2,'y':1}," + Left + "}}}", "pose 2.0 1.0 1.6")]
    public async Task AnOrderReachesTheRobotInTheMapsFrame(string topic, string message, string order)
    {
        RosClient client = await Connect();
        await client.Publish(topic, message);
        await client.Call("/rosapi/nodes");

        Assert.Equal([order], Robot.Orders);
    }

    [Fact]
    public async Task WhatCannotBeUsedIsAnsweredWithItsCauseAndMovesNothing()
    {
        (string Topic, string Message, string Cause)[] orders =
        [
            ("/cmd_vel", "{'linear':{'x':NaN}}", "/cmd_vel: msg.linear.x must be a number, but is \"NaN\""),
            ("/cmd_vel", "{'linear':{'x':0.1},'angular':{'z':-Infinity}}", "msg.angular.z must be a number, but is \"-Infinity\""),
            ("/cmd_vel", "{'linear':{'x':null}}", "null, which is also how JavaScript writes NaN"),
            ("/cmd_vel", "{'linear':{'x':1e999}}", "msg.linear.x must be finite"),
            ("/cmd_vel", "{'linear':{'x':'0.2'}}", "must be a number"),
            ("/cmd_vel", "{'linear':0.2}", "msg.linear must be a geometry_msgs/Vector3"),
            ("/cmd_vel", "{'linaer':{'x':0.2}}", "did you mean 'linear'?"),
            ("/cmd_vel", "[1]", "msg must be an object"),
            ("/cmd_vel", "{'header':{'frame_id':'moon'},'twist':" + Forward + "}", "but is 'moon'"),
            ("/cmd_vell", Forward, "did you mean '/cmd_vel'?"),
            ("/goal_pose", Forward, "must be a geometry_msgs/PoseStamped"),
            ("/goal_pose", "{}", "msg.pose is missing"),
            ("/goal_pose", "{'header':{'frame_id':'moon'},'pose':{}}", "unknown frame 'moon'"),
            ("/goal_pose", "{'pose':{'position':{'x':1e300}}}", "m from the map's origin"),
            ("/goal_pose", "{'pose':{'orientation':{'x':1e300,'y':1e300}}}", "is not a rotation"),
            ("/goal_pose", "{'pose':{'position':{'x':-9}}}", "/goal_pose: no route leads there"),
            ("/initialpose", "{'pose':{'position':{'x':1}}}", "must be a geometry_msgs/PoseWithCovariance"),
        ];
        (string Text, string Cause)[] others =
        [
            ("{'op':", "not JSON"),
            ("7", "one JSON object"),
            ("{'op':'dance'}", "unknown op 'dance'"),
            ("{'op':'subscribe','topic':5}", "topic must be a string"),
            ("{'op':'publish','topic':'/cmd_vel'}", "there is no msg"),
            ("{'op':'advertise','topic':'/cmd_vel','type':'std_msgs/String'}", "has the type geometry_msgs/msg/Twist, not std_msgs/String"),
        ];
        RosClient client = await Connect();
        foreach ((string text, string cause) in orders
            .Select(each => ($"{{'op':'publish','topic':'{each.Topic}','msg':{each.Message}}}", each.Cause)).Concat(others))
        {
            await client.Send(text);
            Assert.Contains(cause, await client.NextError());
        }

        Assert.Contains("unknown service '/fly'", (await client.Call("/fly")).GetString());
        Assert.Empty(Robot.Orders);
    }

    [Fact]
    public async Task TheTransformsLeadFromTheMapToWhereTheRobotBelievesItIs()
    {
        RosClient client = await Connect();
        await client.Subscribe("/tf");
        JsonElement[] tree = [.. (await client.NextOn("/tf")).At("transforms").EnumerateArray()];

        Assert.Equal(
            ["map>odom", "odom>base_link", "base_link>base_footprint", "base_link>laser"],
            tree.Select(each => $"{each.At("header.frame_id")}>{each.At("child_frame_id")}"));
        string[] parts = ["translation.x", "translation.y", "rotation.z"];
        double[] odom = [.. parts.Select(part => tree[0].At($"transform.{part}").GetDouble())];
        Assert.Equal([1, -1, Math.Sqrt(0.5)], odom, (one, other) => Math.Abs(one - other) < 1e-9);
        Assert.Equal(3, tree[1].At("transform.translation.x").GetDouble());
    }

    [Fact]
    public async Task ALateSubscriberGetsTheMapAndOneThatLeftGetsNoMore()
    {
        RosClient client = await Connect();
        await client.Subscribe("/odom");
        await client.NextOn("/odom");
        await client.Send("{'op':'unsubscribe','topic':'/odom'}");
        await client.Subscribe("/map");
        JsonElement map = await client.NextOn("/map");
        string[] parts = ["info.width", "info.height", "data.39", "data.40", "data.1199"];
        Assert.Equal([40, 30, 100, 0, -1], parts.Select(part => map.At(part).GetInt32()));

        await client.Subscribe("/pose");
        for (int count = 0; count < 3; count++)
        {
            Assert.Equal("/pose", (await client.Next("publish")).At("topic").GetString());
        }
    }

    [Fact]
    public async Task AFaultIsToldInWordsAndCanBeCleared()
    {
        RosClient client = await Connect();
        await client.Subscribe("/rosout");
        await client.Subscribe("/diagnostics");
        await client.Call("/rosapi/nodes");
        Robot.Latest = Robot.Latest with { Fault = Fault.NonFinite, OnMap = new(double.NaN, 0, 0) };

        Assert.Contains("not a number", (await client.NextOn("/rosout")).At("msg").GetString());
        Assert.Equal(2, (await client.NextOn("/diagnostics")).At("status.0.level").GetInt32());
        await client.Subscribe("/pose");
        Assert.Equal(JsonValueKind.Null, (await client.NextOn("/pose")).At("pose.position.x").ValueKind);
        Assert.True((await client.Call("/clear_fault")).At("success").GetBoolean());
        Assert.Equal(["stop", "clear"], Robot.Orders);
    }

    [Fact]
    public async Task ATourThatIsUnderWayAtTheEndIsKept()
    {
        Assert.Null(await Server.FinishAsync());
        await (await Connect()).Call("/start_tour");

        await Assert.ThrowsAsync<Desktop.InputException>(Server.FinishAsync);
        Assert.True(File.Exists(Folder.PathOf("tours/tour-1.smcr")));
    }

    [Fact]
    public async Task WarningsReachTheTerminalAndALostLinkEndsTheWatch()
    {
        Robot.Warn("the battery is nearly flat");
        List<string> lines = [];
        void Print(string line)
        {
            lines.Add(line);
            Robot.Link.SetException(new LinkException("the cable is out"));
        }

        await Assert.ThrowsAsync<LinkException>(() => Server.WatchAsync(line => Print(line.Msg), default).WaitAsync(RosClient.Patience));
        Assert.Equal(["the battery is nearly flat"], lines);
    }
}
