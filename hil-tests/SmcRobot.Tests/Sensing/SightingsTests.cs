using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;
using SmcRobot.Core.Sensing;
using SmcRobot.Core.World;

namespace SmcRobot.Tests.Sensing;

/// <summary>A robot at rest has seen a leg 0.36 m to its left, and the lidar's next turns miss it.</summary>
public class SightingsTests
{
    private const int Abeam = 5;
    private const int AheadOnTheLeft = 2;

    private readonly Sightings _sightings;
    private readonly Odometry _pose;

    public SightingsTests()
    {
        Settings settings = Courses.Robot("large");
        var mission = new Mission { GoalX = 4, Margin = 0.04f };
        _sightings = new Sightings(settings, mission, new Gains(settings, mission));
        _pose = new Odometry(settings);
        _pose.Reset(0, 0, 1, 0, 0, 0);
        ShowTurn(Abeam, 0.36);
    }

    private double MetresToLeftPoint => double.Hypot(_sightings.X[Zones.Left], _sightings.Y[Zones.Left]);

    [Theory]
    [InlineData(15, 0.36)]
    [InlineData(16, 2)]
    public void TheLegIsRememberedForFifteenTurns(int turns, double metres)
    {
        for (int turn = 0; turn < turns; turn++)
        {
            ShowTurn(AheadOnTheLeft, 2);
        }

        Assert.Equal(metres, MetresToLeftPoint, 0.005);
    }

    [Fact]
    public void TheLegDoesNotHideAFurtherHitThatIsMoreInTheWay()
    {
        ShowTurn(AheadOnTheLeft, 0.46);

        Assert.Equal(0.46, MetresToLeftPoint, 0.005);
    }

    // One turn of the beam through the sectors on the left, of which only one shows anything.
    private void ShowTurn(int sectorWithHit, double metres)
    {
        var readings = new Readings();
        readings.Begin(0, 0, 20_000);
        for (int sector = Hit.SectorsEachSide - 1; sector >= AheadOnTheLeft; sector--)
        {
            int range = sector == sectorWithHit ? (int)(1000 * metres / Hit.RangeMillimetres) : Hit.Nothing;
            readings.AddHit(Hit.Pack(Hit.MiddleOf(sector), range, age: 0));
        }

        _sightings.Update(readings, _pose, distance: 0, turn: 0, elapsed: 0.02f);
    }
}
