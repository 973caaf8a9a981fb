using SmcRobot.Desktop.Reports;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Tests.Reports;

/// <summary>Short runs in which something happens, for the tests of reports and MCAP files.</summary>
internal static class SampleRuns
{
    /// <summary>A robot with no lidar drives into this post, and touches it at (0.8, 0).</summary>
    public const string HiddenPost = "goal: [2, 0]\nobstacles: [{x: 1, y: 0, radius: 0.2, hidden: true}]";

    /// <summary>The way to the goal is round the outside of a pocket.</summary>
    public const string Pocket = """
        goal: [2, 0]
        route: explore
        walls: [{from: [0.7, 0.5], to: [1.2, 0.5]}, {from: [1.2, 0.5], to: [1.2, -0.5]}, {from: [1.2, -0.5], to: [0.7, -0.5]}]
        """;

    /// <summary>A robot with a lidar passes beside this post, whose centre is (1, 0.6) and whose radius is 0.2 m.</summary>
    public const string PostBeside = "goal: [2, 0]\nobstacles: [{x: 1, y: 0.6, radius: 0.2, hidden: true}]";

    /// <summary>It is off the centre, so that a hit which is placed from the axle is wrong.</summary>
    public const string Lidar = "range_sensor: ld19\nlidar_x: -0.06\nlidar_y: 0.05";

    /// <summary>Writes a run's page, and returns its path.</summary>
    public static string PageOf(this TemporaryFolder folder, RunResult run) =>
        folder.Write("run.html", RunReport.Html(run, RunSummary.FactsOf(run, "made up"), []));

    /// <summary>Runs `sim` on the exact plant.</summary>
    public static CliRun Sim(this TemporaryFolder folder, string scenario, string robot, params string[] options)
    {
        string[] files = [folder.Write("course.yaml", scenario), "--robot", folder.Write("robot.yaml", robot)];
        CliRun run = CliRun.Of(["sim", .. files, "--plant", "exact", .. options]);
        Assert.True(run.ExitCode < 2, run.Error);
        return run;
    }
}
