using SmcRobot.Benchmarks.Counting;
using SmcRobot.Cli;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Estimator;
using SmcRobot.Core.Motion;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;
using static System.FormattableString;

namespace SmcRobot.Benchmarks.Gyros;

/// <summary>The gyro's figures that need no MuJoCo.</summary>
internal static class GyroTrials
{
    public const int Robots = 100;
    public const int HealthyRuns = 200;
    public const double NearEnough = 0.12;

    public static readonly string[] Logs = ["trial0.csv", "trial2.csv", "trial6.csv"];

    private const double AddedBiasDegrees = 2;

    /// <param name="folder">Of the real logs. They are left out if it is absent.</param>
    public static void Run(string folder, Terminal terminal)
    {
        double[] withGyro = UncalibratedErrors(withGyro: true);
        double[] wheelsAlone = UncalibratedErrors(withGyro: false);
        int faults = Enumerable.Range(0, HealthyRuns).Count(seed => HealthyRun(seed).Fault != Fault.None);
        var logs = Logs.Select(log => Path.Combine(folder, log)).Where(File.Exists).Select(path => new
        {
            Log = Path.GetFileName(path),
            WheelsM = WorstPathError(path, withGyro: false),
            GyroM = WorstPathError(path, withGyro: true),
        }).ToArray();
        if (logs.Length == 0)
        {
            terminal.Warn($"The real logs are absent from {folder}.");
        }

        var steps = new StepCost();
        var periods = new PeriodCost();
        long[] step = [steps.InCorridorOffsetWithGyro(false).Instructions, steps.InCorridorOffsetWithGyro(true).Instructions];
        long[] period = [periods.WithHardware("").Instructions, periods.WithHardware("gyro=mpu6050").Instructions];

        static string Tally(double[] errors) =>
            Invariant($"{errors.Count(error => error <= NearEnough)} of {Robots} within {NearEnough} m; worst {errors.Max():0.000} m");
        terminal.Facts(
        [
            ("Uncalibrated, wheels alone (simulated)", Tally(wheelsAlone)),
            ("Uncalibrated, with the gyro (simulated)", Tally(withGyro)),
            .. FlawedGyros.Facts(),
            ("Healthy runs on the virtual board", $"{faults} faults in {HealthyRuns}"),
            ("Worst step in corridor-offset (counted)", $"{step[0]} IL without the gyro, {step[1]} with it"),
            ("Worst period in corridor-offset (counted)", $"{period[0]} IL without the gyro, {period[1]} with it"),
            .. logs.Select(log =>
                (log.Log, Invariant($"worst path error {log.WheelsM:0.000} m by the wheels, {log.GyroM:0.000} m by the gyro"))),
        ]);
        terminal.Json(new
        {
            ArrivedByWheels = wheelsAlone.Count(error => error <= NearEnough),
            ArrivedByGyro = withGyro.Count(error => error <= NearEnough),
            FalseFaults = faults,
            StepIlMax = step[1],
            PeriodIlMax = period[1],
            RealLogs = logs,
        });
    }

    /// <summary>How far from the corridor's goal each seeded uncalibrated robot ends, in metres.</summary>
    public static double[] UncalibratedErrors(bool withGyro)
    {
        var robot = new Settings { [SettingTable.Gyro] = withGyro ? 1 : 0 };
        Scenario corridor = ScenarioFile.Load("corridor", robot);
        return
        [
            .. Enumerable.Range(0, Robots).Select(seed =>
                new Simulator(corridor, robot) { Plant = PlantKind.Uncalibrated, Seed = seed }.Run().GoalError!.Value),
        ];
    }

    /// <summary>An uncalibrated robot of seeded size and agility drives to a goal in any direction, with any of the chips.</summary>
    public static BoardStatus HealthyRun(int seed)
    {
        var random = new SeededRandom(seed);
        float Between(double least, double most) => (float)(((least + most) / 2) + random.Within((most - least) / 2));
        var profile = new Settings
        {
            [SettingTable.Gyro] = (int)GyroKind.Mpu6050,
            [SettingTable.GyroReversed] = seed % 2,
            [SettingTable.Calibrated] = seed % 7 == 0 ? 0 : 1,
            [SettingTable.TrackWidth] = Between(0.08, 0.19),
            [SettingTable.CountsPerRevolution] = Between(200, 3000),
            [SettingTable.MaxSpeed] = Between(0.15, 0.75),
            [SettingTable.MaxAcceleration] = Between(0.5, 6),
        };
        Board board = BoardHost.Build(profile, PlantKind.Uncalibrated, seed);
        board.Gyro!.Identity = new[] { 0x68, 0x70, 0x71, 0x73, 0x98 }[seed % 5];
        board.Gyro.Address += seed % 3 == 0 ? 1 : 0;
        float bearing = Between(-Math.PI, Math.PI);
        var mission = new Mission
        {
            GoalX = MathF.Cos(bearing),
            GoalY = MathF.Sin(bearing),
            Discs = [0.5f * MathF.Cos(bearing + 0.2f), 0.5f * MathF.Sin(bearing + 0.2f), 0.05f],
            Control = new ControlOptions { Period = new[] { 0.01f, 0.02f, 0.02f, 0.04f }[seed % 4] },
        };
        using var client = new RobotClient(new VirtualChannel(board));
        return client.Drive(mission);
    }

    /// <summary>The core's own stages on a log of a real TurtleBot 2, with its nominal wheels and a bias added to its gyro.</summary>
    public static double WorstPathError(string path, bool withGyro)
    {
        const double MetresPerCount = 0.000085292;
        var robot = new Settings { [SettingTable.TrackWidth] = 0.23f };
        robot[SettingTable.CountsPerRevolution] = (float)(Math.PI * robot[SettingTable.LeftWheelDiameter] / MetresPerCount);
        var gains = new Gains(robot, new ControlOptions());
        var pose = new Odometry(robot);
        var gyro = new Gyro(robot, gains);
        double worst = 0;
        foreach (CsvRow row in CsvFile.Read(path, "left", "right", "gyro", "x", "y"))
        {
            double rate = row[2] + double.DegreesToRadians(AddedBiasDegrees);
            pose.CountWheels((int)row[0], (int)row[1], plausibleTravel: 1);
            gyro.Update((int)Math.Round(rate * GyroChip.CountsPerRadianPerSecond), pose, isDriven: false, gains.Period);
            if (gyro.Fault != Fault.None)
            {
                throw new InvalidOperationException($"{path}:{row.Line}: the core took a sound gyro for {Names.Of(gyro.Fault)}");
            }

            pose.Move(withGyro ? gyro.Distance : pose.WheelDistance, withGyro ? gyro.Turn : pose.WheelTurn);
            worst = Math.Max(worst, new Point(pose.X, pose.Y).DistanceTo(new Point(row[3], row[4])));
        }

        return worst;
    }
}
