using SmcRobot.Benchmarks.Barn;

namespace SmcRobot.Tests.Benchmarks;

public class BarnTests
{
    private static BarnWorld[] Worlds => BarnWorld.ReadAll(Repository.Data("barn/worlds.txt"));

    [SkippableFact]
    public void CrossesEveryWorldAtHalfAMetreASecond()
    {
        BarnResult result = BarnMethod.Planned.Run(Worlds, BarnRobot.Slow);

        Assert.Equal((1, 0), (result.Success, result.Contact));
        Assert.InRange(result.MeanTimeS.Value, 0, 20.3);
    }

    [SkippableFact]
    public void CrossesEveryWorldAtTwoMetresASecond()
    {
        BarnResult result = BarnMethod.Planned.Run(Worlds, BarnRobot.Fast);

        Assert.Equal((1, 0), (result.Success, result.Contact));
        Assert.InRange(result.Score, 0.49, 0.5);
        Assert.InRange(result.MeanTimeS.Value, 0, 8);
    }

    [Theory]
    [InlineData(3, 0.5)]
    [InlineData(20, 0.25)]
    [InlineData(90, 0.125)]
    public void ScoresByTheBenchmarksRule(double seconds, double score) =>
        Assert.Equal(score, new BarnWorld(ReferenceLength: 10, Courses.OpenFloor).Score(seconds));
}
