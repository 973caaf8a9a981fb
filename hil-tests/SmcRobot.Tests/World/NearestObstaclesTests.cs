using SmcRobot.Core.Configuration;
using SmcRobot.Core.World;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Tests.World;

public class NearestObstaclesTests
{
    [Theory]
    [InlineData(0, 0, 1)]
    [InlineData(3, 2, 1)]
    [InlineData(400, 100, 0.5)]
    [InlineData(0, 512, 10)]
    public void NothingWithinItsHorizonIsLeftOut(int discs, int walls, double wallLength)
    {
        var random = new Random(discs + walls);
        Point Anywhere() => new(random.Between(0, 10), random.Between(0, 10));
        Shape Disc(Point centre) => new(centre, centre, random.Between(0, 0.1));
        Shape Wall(Point end) => new(end, end + (wallLength * Point.Along(random.Between(0, Math.Tau))), 0);
        Shape[] shapes = [.. Enumerable.Range(0, discs + walls).Select(index => index < discs ? Disc(Anywhere()) : Wall(Anywhere()))];
        NearestObstacles nearest = Among(shapes, discs);

        Assert.All(Enumerable.Range(0, 300).Select(_ => Anywhere()), place =>
        {
            nearest.Find((float)place.X, (float)place.Y);

            IEnumerable<int> leftOut = Enumerable.Range(0, shapes.Length).Except([.. nearest.Found[..nearest.Count]]);
            Assert.DoesNotContain(leftOut, index => shapes[index].DistanceTo(place) < nearest.Horizon - 1e-5);
        });
    }

    [Fact]
    public void AmongTheMostPostsThatABoardHoldsItStillFindsAllTheNearest()
    {
        // A grid, so that many posts share each coordinate.
        IEnumerable<Point> grid = Enumerable.Range(0, 512).Select(index => 0.15 * new Point(index % 16, index / 16));
        Shape[] posts = [.. grid.Select(centre => new Shape(centre, centre, 0.05))];
        NearestObstacles nearest = Among(posts, posts.Length);
        var random = new Random(1);

        Assert.All(Enumerable.Range(0, 300).Select(_ => new Point(random.Between(0, 2.4), random.Between(0, 4.8))), place =>
        {
            nearest.Find((float)place.X, (float)place.Y);

            Assert.Equal(posts.Select(post => post.DistanceTo(place)).Order().ElementAt(NearestObstacles.Most), nearest.Horizon, 1e-5);
        });
    }

    private static NearestObstacles Among(Shape[] shapes, int discs)
    {
        static float[] Floats(params double[] values) => Array.ConvertAll(values, value => (float)value);
        var mission = new Mission
        {
            Discs = [.. shapes[..discs].SelectMany(disc => Floats(disc.From.X, disc.From.Y, disc.Radius))],
            Walls = [.. shapes[discs..].SelectMany(wall => Floats(wall.From.X, wall.From.Y, wall.To.X, wall.To.Y))],
        };
        return new NearestObstacles(new BoxTree(new KnownObstacles(mission)), reach: 2);
    }
}
