using SmcRobot.Core.Configuration;
using SmcRobot.Core.Drive;
using SmcRobot.Core.Failsafes;
using SmcRobot.Core.Safety;
using SmcRobot.Plant;

namespace SmcRobot.Tests.Wheels;

public class WheelLoopTests
{
    private readonly Settings _settings = new();
    private readonly SimulatedRobot _robot = new(new Settings(), PlantKind.Exact, 0);
    private readonly WheelFailsafe _failsafe =
        new(new Settings(), new Gains(new Settings(), new ControlOptions()), Fault.LeftWheelNotCounting, Fault.LeftWheelReversed);
    private readonly WheelLoop _loop;
    private int _count;

    public WheelLoopTests() => _loop = new WheelLoop(_settings, new Gains(_settings, new ControlOptions()));

    [Theory]
    [InlineData(0.3f, 1)]
    [InlineData(-0.3f, 1)]
    [InlineData(0.03f, 1)]
    [InlineData(0.3f, 0.6)]
    public void HoldsItsSpeedThroughTheDeadBandAndWithAWeakMotor(float command, double strength)
    {
        _robot.Left.TopRate *= strength;

        Hold(command, periods: 75);

        Assert.Equal(command, _robot.Left.Speed, 0.01);
    }

    [Fact]
    public void DoesNotWindUpWhileSaturated()
    {
        Hold(2, periods: 500);
        Assert.Equal(1, _loop.Duty);

        Hold(0.2f, periods: 40);

        Assert.Equal(0.2, _robot.Left.Speed, 0.02);
    }

    [Fact]
    public void GivesAStandingWheelNoPower()
    {
        _robot.Left.TopRate *= 0.6;
        Hold(0.3f, periods: 50);

        Hold(0, periods: 25);

        Assert.Equal((0, 0), (_loop.Duty, _loop.Integral));
        Assert.Equal(0, _robot.Left.Speed, 0.005);
    }

    [Fact]
    public void DoesNotTakeADitheringCommandForAStall()
    {
        for (int period = 0; period < 200; period++)
        {
            Hold(period % 2 == 0 ? 0.04f : -0.04f, periods: 1);

            Assert.InRange(_failsafe.LostTime, 0, 0.15);
        }
    }

    private void Hold(float command, int periods)
    {
        double metresPerCount = Math.PI * _robot.Left.Diameter / _robot.Left.CountsPerTurn;
        for (int period = 0; period < periods; period++)
        {
            float travel = (float)((_robot.Left.Count - _count) * metresPerCount);
            _loop.Update(command, 0.02f, travel);
            _failsafe.Check(_loop, 0.02f, travel);
            _count = _robot.Left.Count;
            _robot.SetDuties(_loop.Duty, 0);
            _robot.Advance(20_000);
        }
    }
}
