using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Estimator;
using SmcRobot.Core.Motion;
using SmcRobot.Core.Sensing;
using SmcRobot.Core.World;

namespace SmcRobot.Tests.World;

public class SeenPointsTests
{
    private const float Period = 0.05f;

    private readonly Odometry _odometry = new(new Settings());
    private readonly Scan _scan = new(new Settings());
    private readonly FieldOfView _view = new();
    private readonly SeenPoints _points;

    public SeenPointsTests() => _points = new SeenPoints(_odometry, _scan, _view);

    private float Nearest => _points.Distance.Min();

    [Fact]
    public void APointOutlivesTurnsThatMissItAndIsThenForgotten()
    {
        See(Hit.Pack(bearing: 10, range: 200, age: 0));

        Look(seconds: 1.2, sectors: Hit.Sectors);
        Assert.Equal(0.4, Nearest, 0.001);

        Look(seconds: 0.6, sectors: Hit.Sectors);
        Assert.True(Nearest > SeenPoints.Reach);
    }

    [Fact]
    public void APointStaysLongerWhereTheLidarCannotLook()
    {
        See(Hit.Pack(bearing: 400, range: 200, age: 0));

        Look(seconds: 10, sectors: 12);
        Assert.Equal(0.4, Nearest, 0.001);

        Look(seconds: 10, sectors: 12);
        Assert.True(Nearest > SeenPoints.Reach);
    }

    [Fact]
    public void APointThatTheRobotPassesMovesRoundToItsSideAndAFurtherHitDoesNotDisplaceIt()
    {
        See(Hit.Pack(bearing: 64, range: 200, age: 0));

        _odometry.Move(distance: 0.3f, turn: 0);
        Look(seconds: 0.2, sectors: Hit.Sectors);
        See(Hit.Pack(bearing: 135, range: 500, age: 0));

        Assert.Equal(0.283, _points.Distance[6], 0.002);
        Assert.Single(_points.Distance, distance => distance < SeenPoints.Reach);
    }

    // The first so many sectors show nothing, half of the turn in each period.
    private void Look(double seconds, int sectors)
    {
        for (int period = 0; period < Math.Round(seconds / Period); period++)
        {
            IEnumerable<int> half = Enumerable.Range(12 * (period % 2), 12).Where(sector => sector < sectors);
            See([.. half.Select(sector => Hit.Pack(Hit.MiddleOf(sector), Hit.Nothing, 0))]);
        }
    }

    private void See(params int[] hits)
    {
        var readings = new Readings();
        Array.ForEach(hits, readings.AddHit);
        _scan.Update(readings, speed: 0, turnRate: 0);
        _view.Update(_scan, Period);
        _points.Update(Period);
    }
}
