using System.Collections.Concurrent;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Live;
using SmcRobot.Desktop.Scenarios;
using static System.FormattableString;

namespace SmcRobot.Tests.Live;

/// <summary>A robot that only notes its orders, in words, and reports what the test tells it to.</summary>
internal sealed class FakeRobot : ILiveRobot
{
    public event Action<LiveReport> Reported;

    public event Action<string> Warned;

    public ConcurrentQueue<string> Orders { get; } = [];

    public TaskCompletionSource Link { get; } = new();

    public Settings Settings { get; } = new() { [SettingTable.RangeSensor] = 1, [SettingTable.LidarX] = -0.05f };

    public LiveReport Latest { get; set; } = new();

    public Task Completion => Link.Task;

    public void Report() => Reported?.Invoke(Latest);

    public void Warn(string text) => Warned?.Invoke(text);

    public void Command(double speed, double turnRate) => Note(Invariant($"drive {speed + 0:0.##} {turnRate + 0:0.##}"));

    public void Stop() => Note("stop");

    /// <summary>No route leads to where x is below -5.</summary>
    public Task<Mission> GoToAsync(Point goal, double? heading)
    {
        if (goal.X < -5)
        {
            return Task.FromException<Mission>(new InputException("no route leads there"));
        }

        Latest = Latest with { State = LiveState.GoingToGoal };
        Note(Invariant($"goal {goal.X:0.0} {goal.Y:0.0} {heading:0.0}").TrimEnd());
        return Task.FromResult(new Mission { GoalX = (float)goal.X, GoalY = (float)goal.Y });
    }

    public Task SetPoseAsync(Pose pose) => Note(Invariant($"pose {pose.X:0.0} {pose.Y:0.0} {pose.Heading:0.0}"));

    public Task UseMapAsync(Scenario scenario) => Note("map");

    public Task ClearFaultAsync() => Note("clear");

    public Task StartTourAsync()
    {
        Latest = Latest with { IsTouring = true };
        return Note("start tour");
    }

    /// <summary>The record is empty.</summary>
    public Task<byte[]> EndTourAsync()
    {
        Latest = Latest with { IsTouring = false };
        Note("end tour");
        return Task.FromResult<byte[]>([]);
    }

    private Task Note(string order)
    {
        Orders.Enqueue(order);
        return Task.CompletedTask;
    }
}
