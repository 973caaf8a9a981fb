using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Reports;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;

namespace SmcRobot.Benchmarks.Gyros;

/// <summary>Simulated runs of the reference robot with a gyro that warms up, lies tilted or takes a wrong bias.</summary>
internal static class FlawedGyros
{
    public const int Seeds = 20;

    public static readonly Settings Robot = new() { [SettingTable.Gyro] = (int)GyroKind.Mpu6050 };

    /// <summary>Round a square of 3 m, with a pause of 30 s at each of three corners.</summary>
    public static readonly Scenario Patrol = new()
    {
        Goal = new Point(0, 0.2),
        Waypoints = [new(3, 0), new(3, 3), new(0, 3)],
        Visits = [new(Pause: 30), new(Pause: 30), new(Pause: 30)],
        TimeLimit = 300,
    };

    public static readonly Scenario Corner = new() { Goal = new Point(2, -2), Waypoints = [new(2, 0)] };
    public static readonly Scenario Straight = new() { Goal = new Point(5, 0) };

    /// <param name="rate">Degrees a second by which the bias moves in each minute.</param>
    public static Action<double, SimulatedGyro> Warming(double rate) => (_, gyro) => gyro.Warming = rate;

    /// <param name="share">Of each turn, which is what the gyro feels.</param>
    public static Action<double, SimulatedGyro> Feeling(double share) => (_, gyro) => gyro.Gain = share;

    /// <summary>The gyro reads this many degrees a second more between two times, as it does if the robot is eased round.</summary>
    public static Action<double, SimulatedGyro> Offset(double rate, double from, double until = double.MaxValue)
    {
        double added = 0;
        return (time, gyro) =>
        {
            double due = time >= from && time < until ? rate : 0;
            gyro.Bias += due - added;
            added = due;
        };
    }

    /// <param name="flaw">Makes what is done to the gyro at each time of one run.</param>
    public static RunResult[] Runs(Scenario scenario, Func<Action<double, SimulatedGyro>> flaw, PlantKind plant = PlantKind.Calibrated) =>
    [
        .. Enumerable.Range(0, Seeds).Select(seed =>
        {
            Action<double, SimulatedGyro> meddle = flaw();
            return new Simulator(scenario, Robot) { Plant = plant, Seed = seed, Meddling = now => meddle(now.Time, now.Gyro!) }.Run();
        }),
    ];

    public static bool NamesTheGyro(RunResult run) => RunSummary.WarningsOf(run).Any(warning => warning.Contains("steadily"));

    public static IEnumerable<(string Label, string Text)> Facts()
    {
        static string Tally(RunResult[] runs) => FormattableString.Invariant(
            $"worst {runs.Max(run => run.GoalError):0.000} m; the gyro is named in {runs.Count(NamesTheGyro)} of {runs.Length}");

        yield return ("Patrol, sound gyro", Tally(Runs(Patrol, () => Warming(0))));
        yield return ("Patrol, bias moving 0.1 deg/s a minute", Tally(Runs(Patrol, () => Warming(0.1))));
        yield return ("Corner, gyro tilted by 40 degrees", Tally(Runs(Corner, () => Feeling(0.77))));
        yield return ("Straight, turned as the bias is taken", Tally(Runs(Straight, () => Offset(0.8, 0, 1.3))));
    }
}
