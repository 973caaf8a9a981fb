using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant.Lidar;

namespace SmcRobot.Tests.Lidar;

public sealed class SimulatedWorldTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(-900)]
    public void ARayEndsWhereTheRefereeWouldFirstFindContact(double centre)
    {
        var random = new Random(3);
        Point Near(double spread) => new(centre + (spread * (random.NextDouble() - 0.5)), centre + (spread * (random.NextDouble() - 0.5)));
        Scenario scenario = Courses.OpenFloor with
        {
            Obstacles = [.. Enumerable.Range(0, 300).Select(_ => Near(70)).Select(at => new Disc(at.X, at.Y, random.NextDouble()))],
            Walls = [.. Enumerable.Range(0, 10).Select(_ => new Wall(Near(100), Near(100)))],
        };
        SimulatedWorld world = Surroundings.WorldOf(scenario);
        IEnumerable<Point> wallEnds = scenario.Walls.SelectMany(wall => new[] { wall.From, wall.To });
        Shape[] shapes = [.. Shape.AllOf(scenario), .. wallEnds.Select(end => new Shape(end, end, Surroundings.WallEndRadius))];
        int met = 0;

        foreach (Point from in Enumerable.Range(0, 600).Select(_ => Near(60)).Where(from => shapes.All(s => s.DistanceTo(from) > 0)))
        {
            double angle = random.Next(16) * Math.PI / 8;
            var direction = new Point(Math.Cos(angle), Math.Sin(angle));
            double metres = world.Cast(from.X, from.Y, direction.X, direction.Y, 5);
            bool Touches(double length) => shapes.Any(shape => shape.DistanceTo(from, from + (length * direction)) <= 0);

            Assert.False(Touches(Math.Min(metres, 5) - 1e-6));
            Assert.True(metres == Solid.Missed || Touches(metres + 1e-6));
            met += metres == Solid.Missed ? 0 : 1;
        }

        Assert.InRange(met, 100, 500);
    }

    [Fact]
    public void LongWallsAndWideDiscsTakeLittleMemory()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        var world = new SimulatedWorld();
        for (int i = 0; i < 3000; i++)
        {
            world.AddWall(-900, 1 + (0.1 * i), 900, 1 + (0.1 * i));
            world.AddDisc(0, -502 - (0.1 * i), 500);
        }

        Assert.Equal(1, world.Cast(0, 0, 0, 1, 4), 1e-9);
        Assert.Equal(2, world.Cast(0, 0, 0, -1, 4), 1e-9);
        Assert.Equal(1, world.Cast(800, 0, 0, 1, 4), 1e-9);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10 << 20);
    }

    [Fact]
    public void AWallShowsEvenFromStraightAlongIt()
    {
        SimulatedWorld world = Surroundings.WorldOf(Courses.OpenFloor with { Walls = [new Wall(new(1, 0), new(3, 0))] });

        Assert.Equal(1 - Surroundings.WallEndRadius, world.Cast(0, 0, 1, 0, 4), 1e-9);
    }

    [Fact]
    public void TheRefereeAndTheLidarBothSeeAShapeComeAndGo()
    {
        var surroundings = new Surroundings(Courses.OpenFloor with { Start = default }, 0.1);
        var post = new Shape(new(1, 0), new(1, 0), 0.2);

        surroundings.Add(post);
        Assert.Equal(0.8, surroundings.World.Cast(0, 0, 1, 0, 4), 1e-9);
        surroundings.Remove(post);
        Assert.Equal(Solid.Missed, surroundings.World.Cast(0, 0, 1, 0, 4));
        surroundings.Referee.MoveTo(new Point(2, 0));
        Assert.Equal(0.7, surroundings.Referee.MinimumClearance.Value, 1e-9);

        surroundings.Add(post);
        surroundings.Referee.MoveTo(new Point(0, 0));
        Assert.True(surroundings.Referee.HasTouched);
    }
}
