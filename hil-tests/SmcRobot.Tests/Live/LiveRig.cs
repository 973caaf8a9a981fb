using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Live;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Tests.Firmware;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Tests.Live;

/// <summary>A <see cref="LiveRobot"/> on a virtual board that runs as fast as it can. Scripts run on the link's thread.</summary>
internal sealed class LiveRig : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Rig _rig;

    /// <param name="connect">Gives another link than the cable.</param>
    public LiveRig(Scenario scenario, bool hasSensors = false, Func<Board, RobotClient> connect = null)
    {
        int fitted = hasSensors ? 1 : 0;
        _rig = new Rig(new Settings { [SettingTable.Calibrated] = 1, [SettingTable.Gyro] = fitted, [SettingTable.RangeSensor] = fitted });
        BoardHost.Stage(_rig.Board, scenario);
        RobotClient client = connect?.Invoke(_rig.Board) ?? _rig.Client;
        Robot = new LiveRobot(client, client.Exchange.Line.Suit(scenario, client.ReadSettings()), Truth, keepsRealTime: false);
        Until(report => report.State == LiveState.Resting);
    }

    public LiveRobot Robot { get; }

    public Rig Rig => _rig;

    /// <summary>Shows each report to the script until it says that it is done, and gives that report.</summary>
    public LiveReport Until(Func<LiveReport, bool> script)
    {
        var done = new TaskCompletionSource<LiveReport>(TaskCreationOptions.RunContinuationsAsynchronously);
        void Show(LiveReport report)
        {
            if (!done.Task.IsCompleted && script(report))
            {
                done.SetResult(report);
            }
        }

        Robot.Reported += Show;
        Task.WaitAny([done.Task, Robot.Completion], Patience);
        Robot.Reported -= Show;
        Assert.True(done.Task.IsCompleted, $"{Robot.Completion.Exception} The last report was {Robot.Latest}");
        return done.Task.Result;
    }

    /// <summary>Gives one command at each report for this long, and then does something else at once.</summary>
    public LiveReport Drive(double speed, double turnRate, double seconds, Action then = null)
    {
        TimeSpan? end = null;
        return Until(report =>
        {
            end ??= report.Time + TimeSpan.FromSeconds(seconds);
            bool isOver = report.Time >= end;
            (isOver ? then : () => Robot.Command(speed, turnRate))?.Invoke();
            return isOver;
        });
    }

    public void Dispose() => Robot.Dispose();

    private Pose Truth() => new(_rig.Robot.Plant.X, _rig.Robot.Plant.Y, _rig.Robot.Plant.Heading);
}
