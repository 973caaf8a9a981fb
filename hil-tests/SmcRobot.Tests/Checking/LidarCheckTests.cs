using SmcRobot.Core.Configuration;
using SmcRobot.Core.Lidar;
using SmcRobot.Desktop.Calibration;
using SmcRobot.Desktop.Checking;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Plant.Lidar;
using SmcRobot.Tests.Calibration;

namespace SmcRobot.Tests.Checking;

public sealed class LidarCheckTests : IDisposable
{
    private readonly Workshop _shop = Workshop.Told(new Settings
    {
        [SettingTable.RangeSensor] = (float)RangeSensorKind.Ld19,
        [SettingTable.LidarX] = -0.03f,
        [SettingTable.LidarY] = 0.04f,
    });

    private readonly SimulatedWorld _world;
    private Solid _bottle;
    private Point _side = new(0, 0.4);
    private bool _saves = true;

    public LidarCheckTests()
    {
        // A wall behind the bench is nearer than the bottle will be.
        _world = _shop.Board.Lidar.World;
        _world.AddWall(-0.25, -2, -0.25, 2);
        _shop.Answer = question =>
        {
            if (question.Contains("Is it there?", StringComparison.Ordinal))
            {
                Point place = question.Contains("LEFT", StringComparison.Ordinal) ? _side : new Point(0.4, 0);
                if (_bottle != null)
                {
                    _world.Remove(_bottle);
                }

                _bottle = _world.AddDisc(place.X, place.Y, 0.035);
                return true;
            }

            return _saves || !question.Contains("lidar_angle", StringComparison.Ordinal);
        };
    }

    public void Dispose() => _shop.Dispose();

    [Fact]
    public void AWholeCheckPassesAndLeavesARightAngleAlone()
    {
        CheckResult result = _shop.Check();

        Assert.Null(result.Problem);
        Assert.Empty(result.Warnings);
        Assert.Equal(10, result.Lidar.Value.TurnsPerS, 0.11);
        Assert.InRange(result.Lidar.Value.GoodFrames, 200, 220);
        Assert.Equal(0, result.LidarAngleRad.Value, 0.02);
        Assert.Equal(0, _shop.Robot.ReadSettings()[SettingTable.LidarAngle]);
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(-1.57)]
    [InlineData(3.1)]
    public void FindsAndSavesTheAngleOfALidarThatIsTurned(double angle)
    {
        _shop.Board.Lidar.Device.MountAngle = angle;

        Assert.Null(RunStage().Problem);

        Assert.Equal(angle, _shop.Robot.ReadSettings()[SettingTable.LidarAngle], 0.025);
        Assert.Equal(angle, ProfileFile.Read(_shop.Profile)[SettingTable.LidarAngle], 0.025);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void FindsAndSavesALidarThatHangsUpsideDown(double angle)
    {
        (_shop.Board.Lidar.Device.IsUpsideDown, _shop.Board.Lidar.Device.MountAngle) = (true, angle);

        Assert.True(RunStage() is { Problem: null, LidarUpsideDown: true });

        Assert.True(_shop.Robot.ReadSettings().IsSet(SettingTable.LidarUpsideDown));
        Assert.True(ProfileFile.Read(_shop.Profile).IsSet(SettingTable.LidarUpsideDown));
        Assert.Equal(angle, _shop.Robot.ReadSettings()[SettingTable.LidarAngle], 0.025);
    }

    [Fact]
    public void FailsWhenAWrongAngleIsNotSaved()
    {
        _shop.Board.Lidar.Device.MountAngle = 1;
        _saves = false;

        Assert.Contains("57 degrees away", RunStage().Problem);
        Assert.Equal(0, _shop.Robot.ReadSettings()[SettingTable.LidarAngle]);
    }

    [Theory]
    [InlineData(0.4, 0.05, "not 90")]
    [InlineData(0, 3, "no new thing")]
    public void SaysWhenTheBottleIsNotSeenOnTheLeft(double x, double y, string expected)
    {
        _side = new Point(x, y);

        Assert.Contains(expected, RunStage().Problem);
    }

    [Theory]
    [InlineData(nameof(LidarCondition.Silent), "sends nothing")]
    [InlineData(nameof(LidarCondition.Stalled), "turns 0.0 times a second")]
    [InlineData(nameof(LidarCondition.Covered), "is covered")]
    public void NamesWhatIsWrongWithIt(string condition, string expected)
    {
        _shop.Board.Lidar.Condition = Enum.Parse<LidarCondition>(condition);

        Assert.Contains(expected, RunStage().Problem);
    }

    [Theory]
    [InlineData(20, "frames were damaged")]
    [InlineData(1, "no frames of an LD19")]
    public void ChecksEveryCrc(int framesPerFlip, string expected)
    {
        _shop.Board.Lidar.Condition = LidarCondition.Silent;
        var frame = new Ld19Frame();
        int sent = 0;
        _shop.Board.Ticked += () =>
        {
            for (int left = 4; left > 0; left--, sent++)
            {
                frame.Seal(3600, 0, 880, 0);
                frame.Bytes[Ld19.PointsAt] ^= (byte)(sent % framesPerFlip == 0 ? 1 : 0);
                _shop.Board.Lidar.Device.Line.Send(frame.Bytes, 0, Ld19.FrameBytes);
            }
        };

        Assert.Contains(expected, RunStage().Problem);
    }

    [Fact]
    public void UnattendedItWarnsOfAPartAtTheEdgeAndOfTheUntestedAngle()
    {
        _world.AddDisc(0, -0.11, 0.01);

        CheckResult result = RunStage(attended: false);

        Assert.Null(result.Problem);
        Assert.Collection(result.Warnings, first => Assert.Contains("not tested", first), second => Assert.Contains("very edge", second));
    }

    private CheckResult RunStage(bool attended = true)
    {
        var session = new CheckSession(_shop.Robot, attended ? _shop : null, new SettingsKeeper(_shop.Robot, _shop.Profile));
        session.Result.Problem = LidarStage.Run(session);
        return session.Result;
    }
}
