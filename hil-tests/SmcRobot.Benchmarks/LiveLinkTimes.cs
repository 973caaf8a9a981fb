using SmcRobot.Cli;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Live;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Benchmarks;

/// <summary>How soon a robot that is driven live does as it is told, by the clock of a virtual board that keeps real time.</summary>
internal sealed class LiveLinkTimes : IDisposable
{
    private const int Tries = 5;
    private const double Speed = 0.2;

    private readonly Board _board;
    private readonly RobotClient _client;
    private readonly LiveRobot _robot;
    private readonly double _speedStep;
    private Func<bool>? _awaited;
    private double _metAt;

    private LiveLinkTimes(Scenario scenario, Settings settings)
    {
        _board = BoardHost.Build(settings, PlantKind.Calibrated, seed: 1);
        BoardHost.Stage(_board, scenario);
        _board.Ticked += Watch;
        _client = new RobotClient(new VirtualChannel(_board));
        _robot = new LiveRobot(_client, scenario);
        _speedStep = 0.5 * settings[SettingTable.MaxAcceleration] * scenario.Control.Period;
    }

    // What the board's controller asks of the wheels now. A report would say so up to 90 ms later.
    private double Allowed => _board.Application?.Robot.Run?.Record.Controller is { } core ? (core.LeftSpeed + core.RightSpeed) / 2 : 0;

    public static void Run(Terminal terminal)
    {
        var plain = new Settings { [SettingTable.Calibrated] = 1 };
        Settings sensing = plain.Copy();
        sensing[SettingTable.Gyro] = sensing[SettingTable.RangeSensor] = 1;
        terminal.Line("Scenario and robot     Reports/s  Command  Stop    New goal  New pose");
        foreach ((string name, string robot, Settings settings) in new[] { ("corridor", "encoders", plain), ("flat", "sensing", sensing) })
        {
            Scenario scenario = ScenarioFile.Load(name, settings);
            using var times = new LiveLinkTimes(scenario, settings);
            terminal.Line($"{name + ", " + robot,-23}{times.Measure(scenario)}");
        }
    }

    public void Dispose()
    {
        _robot.Dispose();
        _client.Dispose();
    }

    private string Measure(Scenario scenario)
    {
        SecondsUntil(() => _robot.Latest.State == LiveState.Resting);
        double pose = SecondsUntil(() => _robot.Latest.State == LiveState.Resting, () => _robot.SetPoseAsync(scenario.Start).Wait());

        int reports = 0;
        _robot.Reported += _ => reports++;
        double began = _board.Seconds;
        (double Command, double Stop)[] tries = [.. Enumerable.Range(0, Tries).Select(_ => CommandAndStop())];
        double rate = reports / (_board.Seconds - began);

        Point goal = scenario.Waypoints is [var first, ..] ? first : scenario.Goal;
        _robot.GoToAsync(goal, null).Wait();
        SecondsUntil(() => Allowed > Speed);
        double newGoal = SecondsUntil(() => !IsAtRest(), () => _robot.GoToAsync(scenario.Start.Position, null).Wait());
        (double command, double stop) = (tries.Max(one => one.Command), tries.Max(one => one.Stop));
        return $"{rate,-11:0.0}{command:0.00} s   {stop:0.00} s  {newGoal:0.0} s     {pose:0.0} s";
    }

    private bool IsAtRest() => _board.Robot.LeftDuty == 0 && _board.Robot.RightDuty == 0;

    private (double Command, double Stop) CommandAndStop()
    {
        double command = SecondsUntil(() => !IsAtRest(), () => _robot.Command(Speed, 0));
        SecondsUntil(() =>
        {
            _robot.Command(Speed, 0);
            return Allowed > Speed - (_speedStep / 2);
        });
        double stop = SecondsUntil(() => Allowed < Speed - _speedStep, _robot.Stop);
        SecondsUntil(IsAtRest);
        return (command, stop);
    }

    private double SecondsUntil(Func<bool> condition, Action? order = null)
    {
        double orderedAt = _board.Seconds;
        order?.Invoke();
        Volatile.Write(ref _awaited, condition);
        while (Volatile.Read(ref _awaited) is not null)
        {
            _robot.Completion.Wait(1);
        }

        return _metAt - orderedAt;
    }

    private void Watch()
    {
        if (Volatile.Read(ref _awaited)?.Invoke() == true)
        {
            _metAt = _board.Seconds;
            Volatile.Write(ref _awaited, null);
        }
    }
}
