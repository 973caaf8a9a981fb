using SmcRobot.Core.Safety;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Live;
using SmcRobot.Live.Bridge;
using SmcRobot.Live.Driving;

namespace SmcRobot.Tests.Live;

public sealed class HelmTests
{
    private readonly FakeRobot _robot = new();
    private readonly Clock _clock = new();
    private readonly Peer _phone = new("the phone");
    private readonly Peer _script = new("the script");
    private readonly Helm _helm;

    public HelmTests() => _helm = new Helm(_robot, _clock);

    [Fact]
    public void OneDrivesAtATimeAndAnotherMayOnceItHasLetGo()
    {
        _helm.Command(_phone, 0.1, 0);
        _clock.Seconds += 1;
        Assert.Contains("the phone", Assert.Throws<InputException>(() => _helm.Command(_script, 0.2, 0)).Message);
        Assert.Throws<InputException>(() => _helm.RequireFreeFor(_script));

        _clock.Seconds += 0.3;
        _helm.Command(_script, 0.3, 0);
        Assert.Equal(["drive 0.1 0", "drive 0.3 0"], _robot.Orders);
    }

    [Fact]
    public void AnIdleJoysticksZerosNeitherTakeTheRobotNorDisturbItsDriver()
    {
        _helm.Command(_script, 0, 0);
        _helm.Command(_phone, 0.1, 0);
        _helm.Command(_script, 0, 0);
        _helm.Command(_phone, 0, 0);

        Assert.Equal(["drive 0.1 0", "drive 0 0"], _robot.Orders);
    }

    [Fact]
    public void AStopHoldsAgainstAllWhoKeepPushingUntilEachLetsGo()
    {
        _helm.Command(_phone, 0.1, 0);
        Assert.Throws<InputException>(() => _helm.Command(_script, 0.2, 0));
        _helm.Stop();
        for (int second = 0; second < 5; second++)
        {
            _clock.Seconds += 1;
            Assert.Contains("stopped", Assert.Throws<InputException>(() => _helm.Command(_phone, 0.1, 0)).Message);
            Assert.Contains("stopped", Assert.Throws<InputException>(() => _helm.Command(_script, 0.2, 0)).Message);
        }

        _helm.Command(_phone, 0, 0);
        _helm.Command(_phone, 0.3, 0);
        _clock.Seconds += 2;
        _helm.Command(_script, 0.4, 0);
        Assert.Equal(["drive 0.1 0", "stop", "drive 0.3 0", "drive 0.4 0"], _robot.Orders);
    }

    [Fact]
    public async Task AGoalKeepsTheRobotUntilItIsReached()
    {
        await _helm.GoToAsync(_phone, new(1, 1), null);
        _clock.Seconds += 60;
        await Assert.ThrowsAsync<InputException>(() => _helm.GoToAsync(_script, new(2, 2), null));

        _robot.Latest = new LiveReport { State = LiveState.Resting };
        await _helm.GoToAsync(_script, new(3, 3), null);
        Assert.Equal(["goal 1.0 1.0", "goal 3.0 3.0"], _robot.Orders);
    }

    [Fact]
    public async Task OnlyTheDriversLeavingOrSilenceStopsTheRobot()
    {
        await _helm.GoToAsync(_phone, new(1, 1), null);
        _script.Silence = TimeSpan.FromSeconds(9);
        _helm.Forget(_script);
        Assert.Null(_helm.StopIfAbandoned());

        _phone.Silence = TimeSpan.FromSeconds(2.1);
        Assert.Same(_phone, _helm.StopIfAbandoned());
        _helm.Command(_script, 0.1, 0);
        _helm.Forget(_script);
        Assert.Equal(["goal 1.0 1.0", "stop", "drive 0.1 0", "stop"], _robot.Orders);
    }

    [Fact]
    public void AFaultRefusesCommandsInWords()
    {
        _robot.Latest = new LiveReport { Fault = Fault.LowBattery };

        Assert.Contains("the battery is under", Assert.Throws<InputException>(() => _helm.Command(_phone, 0.1, 0)).Message);
        Assert.Empty(_robot.Orders);
    }

    private sealed class Peer(string name) : IPeer
    {
        public string Name => name;

        public TimeSpan Silence { get; set; }
    }

    private sealed class Clock : TimeProvider
    {
        public double Seconds { get; set; } = 100;

        public override long GetTimestamp() => (long)(Seconds * TimestampFrequency);
    }
}
