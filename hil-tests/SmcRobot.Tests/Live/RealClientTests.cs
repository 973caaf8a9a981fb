using System.Text.Json;
using SmcRobot.Desktop.Flashing;

namespace SmcRobot.Tests.Live;

/// <summary>Clients that share nothing with the server, run by the scripts of hil-tests/ros-clients.</summary>
public sealed class RealClientTests : ServerTest
{
    [SkippableFact]
    public async Task RoslibWatchesDrivesAndStops()
    {
        JsonElement seen = await Run("roslib.js", Address);

        Assert.Contains("/scan", seen.At("topics").Deserialize<string[]>());
        Assert.Equal("nav_msgs/msg/Odometry", seen.At("odomType").GetString());
        Assert.Equal(3, seen.At("odom.pose.pose.position.x").GetDouble());
        Assert.Contains("msg.linear.x must be a number", seen.At("complaint.msg").GetString());
        Assert.True(seen.At("stopped.success").GetBoolean());
        Assert.Equal(["drive 0.2 -0.5", "stop"], Robot.Orders);
    }

    [SkippableFact]
    public async Task LichtblicksLibrariesReadEveryTopicAsRosDefinesIt()
    {
        JsonElement seen = await Run("lichtblick.js", $"{Address}?token={Server.Token}");
        JsonElement On(string path) => seen.At($"messages./{path}");

        Assert.Empty(seen.At("unlikeRos").EnumerateArray());
        Assert.Equal(11, seen.At("messages").GetPropertyCount());
        Assert.Equal(-0.2, On("odom.twist.twist.angular.z").GetDouble());
        Assert.Equal(-0.05, On("tf.transforms.3.transform.translation.x").GetDouble(), 1e-6);
        Assert.Equal(0.5, On("scan.ranges.128").GetDouble(), 1e-6);
        Assert.Single(On("scan.ranges").EnumerateArray(), range => range.GetDouble() <= On("scan.range_max").GetDouble());
        Assert.Equal(7.5, On("battery_state.voltage").GetDouble());
        Assert.Equal("0.250", On("diagnostics.status.0.values.5.value").GetString());
        Assert.Equal(-1, On("map.data.1199").GetInt32());
        Assert.Equal(2, On("route.poses.1.pose.position.x").GetDouble());
        Assert.StartsWith("Stopped by", On("rosout.msg").GetString());
        Assert.Equal(Markup, On("smc/course.name").GetString());
        Assert.Contains("/cmd_vel", seen.At("subscribing").Deserialize<string[]>());
        Assert.Equal(["goal 2.0 1.0 0.0", "stop"], Robot.Orders);
    }

    private static async Task<JsonElement> Run(string script, string address)
    {
        Toolbox tools = Toolbox.OfThisMachine();
        string clients = Repository.PathOf("hil-tests/ros-clients");
        Skip.If(tools.Find("node") is null, "node is not on the PATH.");
        Skip.IfNot(Directory.Exists(Path.Combine(clients, "node_modules")), "roslib is absent; run `npm ci` in hil-tests/ros-clients.");

        using var patience = new CancellationTokenSource(RosClient.Patience);
        ToolResult result = await Task.Run(() => tools.Run(new ToolCall("node", Path.Combine(clients, script), address), patience.Token));
        Assert.True(result.ExitCode == 0, result.Output);
        return JsonElement.Parse(result.Output.Split('\n')[0]);
    }
}
