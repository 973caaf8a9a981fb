using SmcRobot.Benchmarks;
using SmcRobot.Benchmarks.Wifi;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Tests.Wifi;

public sealed class PoorNetworkTests : IDisposable
{
    private readonly AirRig _rig = new();

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 3)]
    [InlineData(2, 1)]
    public void ADriveArrivesAndItsDownloadIsWhole(int lateness, int seed) => Assert.True(
        LossyDrive.Run((Lateness)lateness, seed) is { HasArrived: true, IsSafe: true, IsDownloadWhole: true, IsCopyWhole: true });

    [Fact]
    public void ALongMissionIsSavedAndReadBackWhole()
    {
        _rig.Air.DelaysOf = new Weather(Lateness.Scattered, seed: 5).DelaysOf;
        Mission mission = Forest.WithEveryDisc(Forest.Of(200, seed: 1));

        _rig.Client.SaveMission(mission);

        Assert.True(MissionFormat.Write(mission).Length > 3 * Datagram.MostBytes / 2);
        Assert.Equal(MissionFormat.Write(mission), MissionFormat.Write(_rig.Client.ReadMission()));
    }

    [Fact]
    public void LockstepGivesTheSimulatorsRun()
    {
        _rig.Air.DelaysOf = new Weather(Lateness.Sleeping, seed: 6).DelaysOf;
        Scenario scenario = ScenarioFile.Load("corridor-small");
        Mission mission = MissionBuilder.Build(scenario, new Settings());

        RunResult onBoard = new Simulator(scenario, new Settings()).Run(mission, new LockstepLoop(_rig.Client));

        Assert.Equal(new Simulator(scenario, new Settings()).Run(mission).Trace[^1].Truth, onBoard.Trace[^1].Truth);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TwoSecondsOfSilenceStopADriveWithAFault(bool isRouterGone)
    {
        (double? cutAt, double lastDriven) = (null, 0);
        _rig.Beyond(0.3, () =>
        {
            cutAt ??= _rig.Board.Seconds;
            lastDriven = _rig.MotorsAreOff ? lastDriven : _rig.Board.Seconds;
            _rig.Board.Antenna.IsJoined = !isRouterGone;
            _rig.Air.DelaysOf = _ => [];
        });

        Assert.Contains("out of range", Assert.Throws<LinkException>(() => _rig.Client.Drive(AirRig.LongWay)).Message);
        Assert.InRange(lastDriven - cutAt.Value, 1.8, 2);
        Assert.Equal(Fault.LinkLost, _rig.Fault);
    }

    [Fact]
    public void ADriveOutlastsASecondWithoutTheNetwork()
    {
        double? cutAt = null;
        _rig.Beyond(0.2, () => _rig.Board.Antenna.IsJoined = _rig.Board.Seconds > (cutAt ??= _rig.Board.Seconds) + 1);

        Assert.Equal(Outcome.Reached, _rig.Client.Drive(new Mission { GoalX = 1.5f }).LastRun.Outcome);
    }

    [Fact]
    public void ADriveOverTheCableOfTheWifiImageKeepsTheCablesLimit()
    {
        var cable = new VirtualChannel(_rig.Board);
        (double? cutAt, double lastDriven) = (null, 0);
        _rig.Beyond(0.3, () =>
        {
            cutAt ??= _rig.Board.Seconds;
            lastDriven = _rig.MotorsAreOff ? lastDriven : _rig.Board.Seconds;
            cable.IsPlugged = false;
        });

        Assert.Throws<LinkException>(() => new RobotClient(cable).Drive(AirRig.LongWay));
        Assert.InRange(lastDriven - cutAt.Value, 0.1, 0.3);
    }

    [Fact]
    public void TheBoardRefusesAMotorTestExceptOverItsCable()
    {
        LinkException refusal = Assert.Throws<LinkException>(() => _rig.Client.TestMotors(0.5f, 0.5f));

        Assert.Equal(Refusal.NeedsCable, refusal.Refusal);
        Assert.True(_rig.MotorsAreOff);
        new RobotClient(new VirtualChannel(_rig.Board)).TestMotors(0.5f, 0.5f);
        Assert.Equal(Activity.MotorTest, _rig.Board.Activity);
    }

    [Theory]
    [InlineData(0, null, 0.03f)]
    [InlineData(1, null, 0.04f)]
    [InlineData(1, 0.02f, 0.02f)]
    public void ThePeriodLeavesTimeForTheRadioUnlessTheUserChoseIt(int lidar, float? chosen, float expected)
    {
        Scenario scenario = ScenarioFile.Load("corridor") with { Control = chosen is { } period ? new() { Period = period } : new() };
        var robot = new Settings { [SettingTable.RangeSensor] = lidar };

        Assert.Equal(expected, _rig.Client.Exchange.Line.Suit(scenario, robot).Control.Period);
    }

    [Fact]
    public void ARadioThatFailsAtBootLeavesTheCable()
    {
        _rig.Board.Reset();
        _rig.Board.Cpu.FailNextCall(Peripheral.Radio);

        Assert.Equal(Fault.None, new RobotClient(new VirtualChannel(_rig.Board)).ReadStatus().Fault);
    }

    public void Dispose() => _rig.Dispose();
}
