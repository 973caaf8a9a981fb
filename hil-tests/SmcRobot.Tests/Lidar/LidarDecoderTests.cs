using SmcRobot.Core.Configuration;
using SmcRobot.Core.Sensing;
using SmcRobot.Plant.Lidar;
using static SmcRobot.Tests.Lidar.LidarRig;

namespace SmcRobot.Tests.Lidar;

public sealed class LidarDecoderTests
{
    [Theory]
    [InlineData(2_000, 3600)]
    [InlineData(10_000, 3600)]
    [InlineData(20_000, 3600)]
    [InlineData(20_000, 2950)]
    [InlineData(20_000, 4250)]
    [InlineData(40_000, 3600)]
    [InlineData(40_000, 4250)]
    public void GivesEachSectorOnceATurnInTheBeamsOrder(int period, double degreesPerSecond)
    {
        var rig = new LidarRig { Period = period }.InRoom(1);
        rig.Device.DegreesPerSecond = degreesPerSecond;

        int[] sectors = [.. rig.Run(20).Select(Hit.SectorOf)];

        double crossed = Hit.Sectors * 20 * degreesPerSecond / 360;
        Assert.InRange(sectors.Length, 0.98 * crossed, crossed + Hit.Sectors);
        Assert.InRange(sectors.Zip(sectors.Skip(1)).Count(pair => (pair.Second + 1) % Hit.Sectors != pair.First), 0, 5);
    }

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(0.05f, -0.03f, 1)]
    [InlineData(-0.06f, 0.02f, -2.5f)]
    [InlineData(0, 0, 6.3f)]
    public void EveryHitLiesOnTheWallsHoweverTheLidarIsMounted(float x, float y, float angle)
    {
        var settings = new Settings { [SettingTable.LidarX] = x, [SettingTable.LidarY] = y, [SettingTable.LidarAngle] = angle };

        int[] hits = new LidarRig(settings).InRoom(0.45).Run(10);

        // That leaves no room for a ghost, or for one of the robot's own posts.
        Assert.InRange(hits.Count(IsPoint), 0.96 * 100 * Hit.Sectors, 100 * Hit.Sectors);
        Assert.All(hits.Where(IsPoint), hit => Assert.Equal(
            0.45,
            Math.Max(Math.Abs(x + (MetresOf(hit) * Math.Cos(RadiansOf(hit)))), Math.Abs(y + (MetresOf(hit) * Math.Sin(RadiansOf(hit))))),
            0.035));
    }

    [Theory]
    [InlineData(0, 225)]
    [InlineData(1, 225)]
    [InlineData(0, 30)]
    public void APostIsSeenWhereItStandsByALidarThatIsUpsideDownAndOnADarkSurface(float isUpsideDown, int brightness)
    {
        var settings = new Settings { [SettingTable.LidarY] = 0.05f, [SettingTable.LidarAngle] = 1 };
        settings[SettingTable.LidarUpsideDown] = isUpsideDown;
        var rig = new LidarRig(settings);
        rig.Device.Brightness = brightness;
        rig.World.AddDisc(0.4, 0.3, 0.05);

        int[] hits = [.. rig.Run(3).Where(IsPoint)];

        Assert.InRange(hits.Length, 20, 60);
        Assert.All(hits, hit => Assert.Equal(
            0.05, double.Hypot((MetresOf(hit) * Math.Cos(RadiansOf(hit))) - 0.4, (MetresOf(hit) * Math.Sin(RadiansOf(hit))) - 0.25), 0.03));
    }

    [Theory]
    [InlineData(20_000, 4500)]
    [InlineData(40_000, 4500)]
    [InlineData(40_000, 5000)]
    public void TheAgePlacesAHitWhileTheRobotSpinsAndTheLoopIsHeldUp(int period, int pointsPerSecond)
    {
        const double TurnRate = 4;
        var rig = new LidarRig { Period = period };
        rig.Device.PointsPerSecond = pointsPerSecond;
        rig.World.AddDisc(0, 0.5, 0.01);
        List<double> errors = [];

        for (int step = 0; step < 500; step++)
        {
            rig.Wait(step % 7 == 0 ? 20_000 : 0, TurnRate);
            errors.AddRange(rig.Step(TurnRate).Where(IsPoint).Select(hit => Math.IEEERemainder(
                rig.Heading - (TurnRate * Hit.AgeOf(hit) * Hit.AgeMicroseconds * 1e-6) + RadiansOf(hit) - (Math.PI / 2), Math.Tau)));
        }

        Assert.InRange(errors.Count, 15, 500);
        Assert.Equal(0, errors.Average(), 0.005);
        Assert.All(errors, error => Assert.InRange(error, -0.04, 0.04));
    }

    [Theory]
    [InlineData(0.4, 45, 3)]
    [InlineData(0.7, 45, 6)]
    [InlineData(0.4, 100, 6)]
    public void AChairLegDoesNotStayBetweenTheSamples(double metres, int widestDegrees, int turns)
    {
        int missed = 0;
        for (int seed = 0; seed < 100; seed++)
        {
            double bearing = double.DegreesToRadians(widestDegrees * ((seed / 50.0) - 1));
            var rig = new LidarRig(seed: seed).InRoom(2);
            rig.World.AddDisc(metres * Math.Cos(bearing), metres * Math.Sin(bearing), 0.01);
            missed += rig.Run(0.1 + (0.1 * turns)).Any(hit => IsPoint(hit) && MetresOf(hit) < metres + 0.03) ? 0 : 1;
        }

        Assert.InRange(missed, 0, 2);
    }

    [Fact]
    public void AnOpenFloorIsNothingAndACoverIsCovered()
    {
        var rig = new LidarRig();
        rig.World.AddWall(4.2, -5, 4.2, 5);
        int[] open = rig.Run(2);
        rig.Device.Condition = LidarCondition.Covered;
        rig.Run(0.1);
        int[] covered = rig.Run(2);

        Assert.InRange(open.Count(hit => Hit.RangeOf(hit) == Hit.Nothing), 0.99 * open.Length, 20.4 * Hit.Sectors);
        Assert.InRange(covered.Count(hit => Hit.RangeOf(hit) == Hit.Covered), 0.9 * 20 * Hit.Sectors, 20.4 * Hit.Sectors);
        Assert.All(open.Concat(covered), hit => Assert.Equal(Hit.MiddleOf(Hit.SectorOf(hit)), Hit.BearingOf(hit)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1800)]
    [InlineData(5000)]
    public void AWrongSpinGivesNothingButWordOfIt(double degreesPerSecond)
    {
        var rig = new LidarRig().InRoom(1);
        rig.Device.DegreesPerSecond = degreesPerSecond;

        Assert.Equal([Hit.Stalled], rig.Run(1).Select(Hit.RangeOf).Distinct());
    }

    [Theory]
    [InlineData(40_000)]
    [InlineData(100_000)]
    [InlineData(5_000_000)]
    public void NothingStaleIsGivenAfterAPause(int microseconds)
    {
        var rig = new LidarRig();
        rig.Device.Line.Capacity = 2048;
        Solid gone = rig.World.AddWall(0.5, -9, 0.5, 9);
        rig.Run(1);
        rig.Device.Advance(Math.Max(0, microseconds - 60_000), 0, 0, 0);
        rig.World.Remove(gone);
        rig.Device.Advance(Math.Min(microseconds, 60_000), 0, 0, 0);

        int[][] periods = [.. Enumerable.Range(0, 10).Select(_ => rig.Step())];

        Assert.DoesNotContain(periods.Skip(microseconds < 60_000 ? 1 : 0).SelectMany(hits => hits), IsPoint);
        Assert.Equal(Hit.Sectors, periods.SelectMany(hits => hits).Select(Hit.SectorOf).Distinct().Count());
    }
}
