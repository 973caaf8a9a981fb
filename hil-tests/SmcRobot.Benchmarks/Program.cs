using System.CommandLine;
using System.Globalization;
using SmcRobot.Benchmarks.Barn;
using SmcRobot.Benchmarks.Convex;
using SmcRobot.Benchmarks.Driving;
using SmcRobot.Benchmarks.Fleet;
using SmcRobot.Benchmarks.Floors;
using SmcRobot.Benchmarks.Gyros;
using SmcRobot.Benchmarks.Manual;
using SmcRobot.Benchmarks.Mutants;
using SmcRobot.Benchmarks.Position;
using SmcRobot.Benchmarks.Unseen;
using SmcRobot.Benchmarks.Wifi;
using SmcRobot.Cli;
using SmcRobot.Desktop;

namespace SmcRobot.Benchmarks;

internal static class Program
{
    private static readonly Option<bool> Json = new("--json") { Description = "Print one JSON object.", Recursive = true };

    private static readonly Option<string> Worlds = new("--worlds")
    {
        Description = "The file of BARN worlds.",
        DefaultValueFactory = _ => OutsideData("barn", "worlds.txt"),
        Recursive = true,
    };

    private static readonly Option<string> Log = new("--log")
    {
        Description = "The CSV file of laser scans from which the building is made.",
        DefaultValueFactory = _ => OutsideData("laser", "intel.csv"),
    };

    private static readonly Option<bool> Mirrored = new("--mirrored") { Description = "Also cross each world's mirror image." };

    private static readonly Option<int> Trips = new("--trips") { Description = "How many trips.", DefaultValueFactory = _ => 100 };

    private static readonly Argument<string[]> Sections = new("SECTION") { Description = "The benchmarks to renew. By default, all." };

    /// <summary>Every benchmark, printing to this terminal. The results page may name any of them.</summary>
    public static RootCommand Commands(Terminal terminal)
    {
        var root = new RootCommand("Measure the project's figures. Without a command, it runs `speed`.") { Json, Worlds };
        root.SetAction(parsed => SpeedCommand.Run(WorldsFile(parsed), terminal));
        void Add<T>(T command, Action<T, ParseResult> run)
            where T : Command
        {
            command.SetAction(parsed => run(command, parsed));
            root.Add(command);
        }

        void AddPlain(string name, string description, Action<Terminal> run) =>
            Add(new Command(name, description), (_, _) => run(terminal));

        Add(
            new Command("speed", "Run `period` and `pc-speed`, and count the board's instructions as compiled."),
            (_, parsed) => SpeedCommand.Run(WorldsFile(parsed), terminal));
        AddPlain("period", "Model the board's worst periods, against their budget.", _ => Figure.Show(PeriodCommand.Figures(), terminal));
        AddPlain("pc-speed", "Time planning and simulation.", _ => Figure.Show(SpeedCommand.Times(), terminal));
        Add(new SensingCostCommand(), (command, parsed) => command.Run(WorldsFile(parsed), parsed, terminal));

        Add(
            new Command("barn", "Compare the planned route, the law alone and a potential field on the BARN worlds."),
            (_, parsed) => BarnCommand.Run(WorldsFile(parsed), terminal));
        Add(
            new TripsCommand("barn-unseen", "Cross the BARN worlds with a lidar and no map.") { Mirrored },
            (command, parsed) => command.Run(BarnTrips(parsed), parsed, terminal));
        Add(
            new TripsCommand("building", "Make seeded trips through a real building with a lidar, a gyro and no map.") { Log, Trips },
            (command, parsed) => command.Run(BuildingTrips(parsed), parsed, terminal));
        Add(new FleetCommand(), (command, parsed) => command.Run(parsed, terminal));

        void AddTrials(string name, string description, int runs, Action<TrialsCommand, ParseResult, Terminal> run) =>
            Add(new TrialsCommand(name, description, runs), (command, parsed) => run(command, parsed, terminal));

        AddTrials("hostile", "Let the worst of guidance try to hit what only the lidar shows.", 2000, DrivingTrials.Hostile);
        AddTrials("careless", "Drive at random through furnished flats that only the lidar shows.", 200, DrivingTrials.Careless);
        AddTrials("flats", "Drive five laps of furnished flats with the position fix.", 100, FlatTrials.Rounds);
        AddTrials("rough-starts", "Start up to 0.3 m and 10 degrees off in those flats.", 100, FlatTrials.RoughStarts);
        AddTrials("all-day", "Drive for eight hours in a flat.", 4, FlatTrials.AllDay);
        AddTrials("lost", "Carry a robot to another room, and give one the wrong map.", 100, FlatTrials.Alarms);
        AddTrials("stale-maps", "Drive a lap on a map whose furniture is partly gone.", 40, FlatTrials.StaleMaps);
        AddTrials(
            "real-maps",
            "Make trips through real ROS maps.",
            40,
            (command, parsed, _) => RealMapTrips.Run(OutsideData("maps", ""), command, parsed, terminal));
        AddPlain("real-log", "Follow a real robot's log on a map.", _ => RealLog.Run(OutsideData("laser", "intel.csv"), terminal));
        AddTrials("tours", "Map flats from one tour each, and drive on those maps.", 40, TourTrials.Run);
        AddTrials("fix-variation", "Compare the wheels' total variation with the fix and with exact odometry.", 20, FixVariation.Run);
        AddPlain("big-maps", "Read and plan a map of 2,000 by 2,000 pixels.", BigMaps.Run);

        Add(new FloorsCommand(), (command, parsed) => command.Run(parsed, terminal));
        AddPlain("check", "Run `check` on 200 seeded sound robots.", SoundRobots.Run);
        AddPlain("convex", "Solve seeded convex problems whose variables have units from 1e-6 to 1e6.", ConvexTrials.Run);
        AddPlain("suite", "Run the built-in suite on firmware that is broken in many ways.", BrokenFirmware.Run);
        AddPlain("hardware", "Drive with each kind of motor driver and encoder.", OtherHardware.Run);
        AddPlain(
            "gyro",
            "Drive uncalibrated robots with a gyro, and follow real logs with one.",
            _ => GyroTrials.Run(OutsideData("kobuki-gyro", ""), terminal));

        Add(new WifiCommand(), (command, parsed) => command.Run(parsed, terminal));

        AddPlain("live-link", "Time commands, stops, goals and poses on a virtual board that is driven live.", LiveLinkTimes.Run);
        AddPlain("big-log", "Fit a log of 640,000 rows in a heap of 256 MB.", BigLog.Run);
        AddPlain("live-memory", "Drive through the live server for an hour of the robot's time, and watch the heap.", LiveMemory.Run);
        AddPlain("long-run", "Simulate an hour at a period of 2 ms in a heap of 256 MB.", LongRun.Run);
        AddPlain("sweep", "Time a sweep of 1,000 runs.", SweepCost.Run);
        AddPlain("planning", "Time the planner in a long corridor, and where there is no way.", PlanningCost.Run);

        AddPlain("reference", "Write the manual's pages of commands and keys from the code.", Reference.Renew);
        Add(
            new Command("results", $"Measure the figures of {ResultsPage.PathInCheckout} again, and write them there.") { Sections },
            (_, parsed) => new ResultsPage(ResultsPage.PathInCheckout, Run).Renew(parsed.GetValue(Sections) ?? [], terminal));
        return root;
    }

    private static int Main(string[] arguments)
    {
        // The figures go into the manual, which uses a decimal point.
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        using Terminal terminal = Terminal.OfConsole();
        return Run(arguments, terminal);
    }

    private static int Run(string[] arguments, Terminal terminal)
    {
        ParseResult parsed = Commands(terminal).Parse(arguments);
        terminal.WantsJson = parsed.Errors.Count == 0 && parsed.GetValue(Json);
        try
        {
            return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
        }
        catch (InputException error)
        {
            terminal.Fail(error.Message);
            return ExitCode.BadInput;
        }
    }

    private static string WorldsFile(ParseResult parsed) => parsed.GetRequiredValue(Worlds);

    private static IEnumerable<Trip> BarnTrips(ParseResult parsed)
    {
        Trip[] trips = [.. BarnWorld.ReadAll(WorldsFile(parsed)).Select(Trip.Across)];
        return parsed.GetValue(Mirrored) ? trips.Concat(trips.Select(trip => trip.Mirrored())) : trips;
    }

    private static IEnumerable<Trip> BuildingTrips(ParseResult parsed) =>
        Enumerable.Range(0, Math.Max(0, parsed.GetValue(Trips))).Select(Building.Read(parsed.GetRequiredValue(Log)).Trip);

    private static string OutsideData(string folder, string file) =>
        Path.Combine(Environment.GetEnvironmentVariable("SMC_DATA") ?? "../shared/data", folder, file);
}
