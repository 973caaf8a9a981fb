using SmcRobot.Benchmarks.Counting;
using SmcRobot.Core.Encoding;

namespace SmcRobot.Tests.Benchmarks;

public class MeterTests
{
    [Fact]
    public void EachTurnOfALoopAddsTheSameCountAndCostsLessThanTheFirst()
    {
        Cost[] costs = new CountingContext().Run(CostsOfChecksums, new[] { 0, 1, 2, 12 });
        long perByte = costs[2].Instructions - costs[1].Instructions;

        Assert.InRange(perByte, 10, 100);
        Assert.Equal(costs[2].Instructions + (10 * perByte), costs[3].Instructions);
        Assert.True(costs[2].Milliseconds - costs[1].Milliseconds < costs[1].Milliseconds - costs[0].Milliseconds);
    }

    private static Cost[] CostsOfChecksums(int[] lengths)
    {
        Crc32.Compute([], 0, 0);
        return [.. lengths.Select(length =>
        {
            Meter.Take();
            Crc32.Compute(new byte[length], 0, length);
            return Meter.Take();
        })];
    }
}
