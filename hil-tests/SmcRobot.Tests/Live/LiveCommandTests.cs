using System.Diagnostics;
using System.Text.Json;

namespace SmcRobot.Tests.Live;

/// <summary>The whole of `smc-robot live`, from a client's JSON to the virtual board's wheels.</summary>
public sealed class LiveCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly Processes _processes = new();

    public void Dispose()
    {
        _processes.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task OneCommandGivesARobotThatStopsAtAWallAndFindsAGoal()
    {
        string course = _folder.Write("room.yaml", "goal: [0, 0]\nwalls: [{from: [0.5, -2], to: [0.5, 2], hidden: true}]\n"
            + "obstacles: [{x: -1, y: 0, radius: 0.3}]");
        _processes.Variables["SMC_STATE"] = _folder.PathOf("state");
        Process tool = _processes.StartTool("live", "--port", "virtual", "--scenario", course, "--listen", "127.0.0.1:0");
        string page = await tool.StandardOutput.ReadLineAsync().WaitAsync(RosClient.Patience);
        using RosClient client = await RosClient.ConnectAsync(page[page.IndexOf("http", StringComparison.Ordinal)..].Replace("http", "ws"));
        await client.Subscribe("/smc/state");

        // Only the lidar knows of the wall, whose face is 0.4 m from the body.
        static double Number(JsonElement state, string path) => state.At(path).GetDouble();
        JsonElement state = await client.NextOn("/smc/state");
        for (int reports = 0; Number(state, "true_pose.0") < 0.15 || Number(state, "allowed.linear.x") > 0.05; reports++)
        {
            Assert.InRange(reports, 0, 600);
            await client.Publish("/cmd_vel", "{'linear':{'x':0.3}}");
            state = await client.NextOn("/smc/state");
        }

        Assert.InRange(Number(state, "true_pose.0"), 0.15, 0.35);
        await client.Publish("/goal_pose", "{'pose':{'position':{'x':-1}}}");
        Assert.StartsWith("/goal_pose: ", await client.NextError());

        await client.Publish("/goal_pose", "{'pose':{'position':{'y':0.2}}}");
        state = await client.NextOn("/smc/state", each => each.At("goal_outcome").GetString() != "");
        Assert.Equal("reached", state.At("goal_outcome").GetString());
        Assert.InRange(double.Hypot(Number(state, "true_pose.0"), Number(state, "true_pose.1") - 0.2), 0, 0.08);
    }

    [Theory]
    [InlineData("--listen", "9090", "'9090' is not an IP address and a port")]
    [InlineData("--ros", "localhost:9090", "is not the address of a rosbridge_server")]
    [InlineData("--scenario", "flta", "did you mean 'flat'?")]
    [InlineData("--robot", "absent.yaml", "absent.yaml")]
    public void BadOptionsAreNamed(string option, string value, string cause)
    {
        CliRun run = CliRun.Of("live", "--port", "virtual", option, value);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
    }
}
