using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Tests.Simulation;

public sealed class TraceStoreTests
{
    [Fact]
    public void RowsComeBackFromTheFileWhole()
    {
        var robot = new Settings();
        ProfileFile.Set(robot, "range_sensor", "ld19");
        ProfileFile.Set(robot, "gyro", "mpu6050");
        IReadOnlyList<TraceRow> run = new Simulator(ScenarioFile.Load("corridor-unseen"), robot).Run().Trace;
        TraceRow[] rows = [.. Enumerable.Range(0, 20_000).Select(i => i % 7 == 0 ? new TraceRow(i, null, default) : run[i % run.Count])];
        var store = new TraceStore(pagesInMemory: 1);

        Array.ForEach(rows, store.Add);

        Assert.True(rows.SequenceEqual(store));
        Assert.All([19_999, 1500, 1500 + (16 * 1024), 0, 1501], index => Assert.Equal(rows[index], store[index]));
    }
}
