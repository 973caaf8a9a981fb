using SmcRobot.Core.SafetyFilter;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Tests.SafetyFilter;

public class SlidingModeLawTests
{
    [Fact]
    public void PushesOutwardOnly()
    {
        Row wallAhead = new(new Point(-1, 0), -0.1);

        Assert.Equal(new Point(-0.5, 0.25), Solve([wallAhead], new Point(-0.5, 0.25)));
        Assert.Equal(0.1, Solve([wallAhead], new Point(0.5, 0.25)).Value.X, 1e-6);
    }

    [Fact]
    public void StopsWhereNoVelocitySatisfiesEveryRow() =>
        Assert.Null(Solve([new(new Point(1, 0), 0.1), new(new Point(-1, 0), 0.1)], new Point(0, 1)));

    // With 8 directions most problems have parallel, opposed or coincident normals.
    [Theory]
    [InlineData(8)]
    [InlineData(1_000_000)]
    public void AgreesWithBruteForce(int directions)
    {
        var random = new Random(directions);
        (int solved, int stopped) = (0, 0);
        for (int trial = 0; trial < 20_000; trial++)
        {
            Row[] rows = RandomRows(random, directions);
            var descent = new Point(random.Between(-1, 1), random.Between(-1, 1));

            Point? found = Solve(rows, descent);

            // Loosening and tightening every row a little brackets the answer, however ill-conditioned the problem.
            Point? loose = BruteForce([.. rows.Select(row => row with { Bound = row.Bound - 1e-4 })], descent);
            Point? tight = BruteForce([.. rows.Select(row => row with { Bound = row.Bound + 1e-4 })], descent);
            if (found is not { } velocity)
            {
                Assert.True(tight is not { Length: < 100 }, $"Trial {trial} stopped, but {tight} satisfies every row.");
                stopped++;
            }
            else if (velocity.Length < 100)
            {
                Assert.All(rows, row => Assert.True(row.Normal.Dot(velocity) >= row.Bound - 1e-4));
                Assert.InRange(velocity.DistanceTo(descent), loose.Value.DistanceTo(descent), tight?.DistanceTo(descent) + 1e-6 ?? 1e9);
                solved++;
            }
        }

        Assert.True(solved > 10_000 && stopped > 1000, $"{solved} solved and {stopped} stopped");
    }

    private static Row[] RandomRows(Random random, int directions) => [.. Enumerable.Range(0, random.Next(1, 8)).Select(id =>
    {
        (double sin, double cos) = double.SinCosPi(2.0 * random.Next(directions) / directions);
        return new Row(new Point(cos, sin), directions == 8 ? 0.1 * random.Next(-4, 2) : random.Between(-0.4, 0.15), id);
    })];

    private static Point? Solve(Row[] rows, Point descent)
    {
        var filled = new Rows(rows.Length);
        Array.ForEach(rows, row => filled.Add(row.Id, (float)row.Normal.X, (float)row.Normal.Y, (float)row.Bound));
        var law = new SlidingModeLaw(filled);
        (float x, float y) = ((float)descent.X, (float)descent.Y);
        bool solved = law.Solve(x, y);
        Assert.True(solved || (law.X, law.Y) == (0, 0));
        return solved ? new Point(law.X, law.Y) : null;
    }

    // The nearest feasible point is the descent, its foot on a row's line, or where two lines cross: try them all.
    private static Point? BruteForce(Row[] rows, Point descent)
    {
        IEnumerable<Point> feet = rows.Select(row => descent + ((row.Bound - row.Normal.Dot(descent)) * row.Normal));
        IEnumerable<Point> corners =
            from a in rows
            from b in rows
            let determinant = a.Normal.Cross(b.Normal)
            where determinant > 1e-12
            select 1 / determinant * new Point(
                (a.Bound * b.Normal.Y) - (b.Bound * a.Normal.Y), (b.Bound * a.Normal.X) - (a.Bound * b.Normal.X));
        return feet.Concat(corners).Append(descent)
            .Where(velocity => rows.All(row => row.Normal.Dot(velocity) >= row.Bound - 1e-9))
            .OrderBy(descent.DistanceTo).Cast<Point?>().FirstOrDefault();
    }

    private readonly record struct Row(Point Normal, double Bound, int Id = 0);
}
