using System.Text.Json;
using Json.Schema;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Flashing;
using SmcRobot.Desktop.Reports.Mcap;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Tests.Reports;

/// <summary>Every file here is opened by Foxglove's own reader, through hil-tests/mcap-reader.</summary>
public sealed class McapTests : IDisposable
{
    private const string Wheels = "max_speed: 0.4";

    private readonly TemporaryFolder _folder = new();

    private string Mcap => _folder.PathOf("run.mcap");

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public void EachMessageFitsFoxglovesSchemaAndOurOwn()
    {
        string published = Repository.Data("foxglove");
        _folder.Sim(SampleRuns.PostBeside + "\nwalls: [{from: [0, -1], to: [2, -1]}]", SampleRuns.Lidar, "--mcap", Mcap);
        Dictionary<string, Topic> topics = Read().Topics;

        Assert.Equal(["/course", "/events", "/lidar", "/pose/odometry", "/pose/true", "/route", "/signals", "/tf"], topics.Keys.Order());
        Assert.All(topics.Values, topic => AssertFits(topic, topic.Schema.GetRawText()));
        Assert.All(topics.Where(topic => topic.Key != "/signals").Select(topic => topic.Value), topic =>
        {
            Assert.StartsWith("foxglove.", topic.SchemaName);
            AssertFits(topic, File.ReadAllText(Path.Combine(published, topic.SchemaName.Split('.')[1] + ".json")));
        });
    }

    [SkippableFact]
    public void ARunOnAMapShowsTheMapTheMatchedHitsAndTheCorrection()
    {
        string published = Repository.Data("foxglove");
        MapFile.Write(_folder.PathOf("rooms.yaml"), Scenarios.Floors.TwoRooms());
        const string Trip = "map: rooms.yaml\nstart: [0.7, 1]\ntrue_start: [0.7, 1.2]\ngoal: [1.5, 1]\n";
        _folder.Sim(Trip + "obstacles: [{radius: 0.2, hidden: true, path: [[1, 2.2], [1.2, 2.2]]}]", SampleRuns.Lidar, "--mcap", Mcap);
        Dictionary<string, Topic> topics = Read().Topics;
        int Hits(string topic) =>
            topics[topic].Messages[^10..].Sum(scan => scan.GetProperty("ranges").EnumerateArray().Count(range => range.GetDouble() > 0));

        Assert.All(["/map", "/walkers"], name => AssertFits(
            topics[name], File.ReadAllText(Path.Combine(published, topics[name].SchemaName.Split('.')[1] + ".json"))));
        Assert.Equal(86 * 64, topics["/map"].Messages[0].GetProperty("data").GetBytesFromBase64().Length);
        Assert.InRange((double)Hits("/lidar/matched") / Hits("/lidar"), 0.7, 0.95);
        Assert.Equal(0.2, Number(topics["/signals"].Messages[^1], "fix_y_m"), 0.03);
        Assert.Equal(0.8, Number(topics["/pose/uncorrected"].Messages[^1], "pose", "position", "y"), 0.06);
    }

    [SkippableFact]
    public void SeveralChunksHoldEveryPeriodOfTheTrace()
    {
        _folder.Sim("goal: [2, 1]\ncontrol: {period: 0.004}", Wheels, "--mcap", Mcap, "--trace", _folder.PathOf("run.csv"));
        IReadOnlyList<CsvRow> trace = CsvFile.Read(_folder.PathOf("run.csv"), "t_s", "y_m", "heading_rad", "left_measured_mps");
        (int chunks, Dictionary<string, Topic> topics) = Read();

        Assert.True(chunks > 1);
        Assert.All(topics.Values, topic => Assert.Equal(topic.Counted, topic.Messages.Length));
        Assert.Equal(trace.Count, topics["/signals"].Counted);
        Assert.All(trace, (row, index) =>
        {
            JsonElement frame = topics["/tf"].Messages[index];
            Assert.Equal(row[0], topics["/tf"].Times[index], 1e-9);
            Assert.Equal(row[0], Number(frame, "timestamp", "sec") + (1e-9 * Number(frame, "timestamp", "nsec")), 1e-9);
            Assert.Equal(row[1], Number(frame, "translation", "y"), 1e-6);
            Assert.Equal(row[2], 2 * Math.Atan2(Number(frame, "rotation", "z"), Number(frame, "rotation", "w")), 1e-6);
            Assert.Equal(row[3], Number(topics["/signals"].Messages[index], "left_measured_mps"), 1e-5);
        });
    }

    [SkippableFact]
    public void ALongRunHasNoMoreTransformsThanTheViewerKeeps()
    {
        _folder.Sim("goal: [9, 0]\ncontrol: {period: 0.002}", Wheels, "--mcap", Mcap);
        Dictionary<string, Topic> topics = Read().Topics;

        Assert.True(topics["/signals"].Counted > 10_000);
        Assert.InRange(topics["/tf"].Counted, 5_000, 10_000);
        Assert.Equal(topics["/signals"].Times[^1], topics["/tf"].Times[^1]);
    }

    [SkippableFact]
    public void AReplaysScansLieOnTheObstacle()
    {
        _folder.Sim(SampleRuns.PostBeside, SampleRuns.Lidar, "--record", _folder.PathOf("run.smcr"));
        Assert.Equal(0, CliRun.Of("replay", _folder.PathOf("run.smcr"), "--mcap", Mcap).ExitCode);
        Dictionary<string, Topic> topics = Read().Topics;

        // The robot drives along the x axis, so its scans are only shifted.
        List<double> errors = [];
        foreach (JsonElement scan in topics["/lidar"].Messages)
        {
            var lidar = new Point(Number(scan, "pose", "position", "x"), Number(scan, "pose", "position", "y"));
            double[] ranges = scan.GetProperty("ranges").Deserialize<double[]>();
            Assert.Equal(ranges, scan.GetProperty("intensities").Deserialize<double[]>());
            double step = (Number(scan, "end_angle") - Number(scan, "start_angle")) / (ranges.Length - 1);
            errors.AddRange(ranges.Index().Where(beam => beam.Item > 0)
                .Select(beam => lidar + (beam.Item * new Point(Math.Cos(step * beam.Index), Math.Sin(step * beam.Index))))
                .Select(hit => Math.Abs(hit.DistanceTo(new Point(1, 0.6)) - 0.2)));
        }

        Assert.DoesNotContain("/pose/true", topics.Keys);
        Assert.InRange(errors.Count, 40, 400);
        Assert.InRange(errors.Order().ElementAt(errors.Count * 8 / 10), 0, 0.025);
    }

    [SkippableTheory]
    [InlineData(SampleRuns.HiddenPost, "contact")]
    [InlineData("goal: [3, 0]\nwalls: [{from: [2, -1], to: [2, 1]}, {from: [2, 1], to: [5, 0]}, {from: [5, 0], to: [2, -1]}]", "no-route")]
    public void AFailureIsLoggedAsAnError(string scenario, string outcome)
    {
        _folder.Sim(scenario, Wheels, "--mcap", Mcap);
        JsonElement last = Read().Topics["/events"].Messages[^1];

        Assert.StartsWith(outcome, last.GetProperty("message").GetString());
        Assert.Equal(4, Number(last, "level"));
    }

    [SkippableFact]
    public void AFaultWithValuesThatAreNotNumbersIsStillWritten()
    {
        RunResult run = new Simulator(new Scenario { Goal = new(0.3, 0) }, new()).Run();
        var broken = run.Trace[9].Control with { Odometry = new(double.NaN, 0, 0), LeftDuty = float.NaN, Fault = Fault.NonFinite };

        McapFile.Write(Mcap, run with { Outcome = RunOutcome.Fault, Trace = [.. run.Trace.Take(9), new(0.18, null, broken)] }, []);

        Topic events = Read().Topics["/events"];
        Assert.Equal((0.18, "fault: non-finite"), (events.Times[0], events.Messages[0].GetProperty("message").GetString()));
    }

    [SkippableFact]
    public void TheReaderNoticesOneChangedBit()
    {
        _folder.Sim("goal: [0.3, 0]", Wheels, "--mcap", Mcap);
        byte[] bytes = File.ReadAllBytes(Mcap);
        bytes[bytes.AsSpan().IndexOf("hidden obstacles"u8)] ^= 1;
        File.WriteAllBytes(Mcap, bytes);

        Assert.Contains("CRC", RunReader().Output);
    }

    private static double Number(JsonElement message, params string[] path) =>
        path.Aggregate(message, (part, name) => part.GetProperty(name)).GetDouble();

    private static void AssertFits(Topic topic, string schemaText)
    {
        JsonSchema schema = JsonSchema.FromText(schemaText, new() { SchemaRegistry = new() });
        Assert.All(topic.Messages, message => Assert.True(schema.Evaluate(message).IsValid, $"Not a {topic.SchemaName}: {message}"));
    }

    private Contents Read()
    {
        ToolResult result = RunReader();
        Assert.True(result.Succeeded, result.Output);
        return JsonSerializer.Deserialize<Contents>(result.Output, JsonSerializerOptions.Web);
    }

    private ToolResult RunReader()
    {
        Toolbox tools = Toolbox.OfThisMachine();
        string reader = Repository.PathOf("hil-tests/mcap-reader");
        Skip.If(tools.Find("node") is null, "node is not on the PATH.");
        Skip.IfNot(Directory.Exists(Path.Combine(reader, "node_modules")), "@mcap/core is absent; run `npm ci` in hil-tests/mcap-reader.");
        return tools.Run(new ToolCall("node", Path.Combine(reader, "read.js"), Mcap));
    }

    private sealed record Contents(int Chunks, Dictionary<string, Topic> Topics);

    private sealed record Topic(string SchemaName, JsonElement Schema, int Counted, double[] Times, JsonElement[] Messages);
}
