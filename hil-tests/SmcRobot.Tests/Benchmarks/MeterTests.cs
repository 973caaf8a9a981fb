using SmcRobot.Benchmarks.Counting;
using SmcRobot.Core.Encoding;

namespace SmcRobot.Tests.Benchmarks;

public class MeterTests
{
    [Fact]
    public void EachTurnOfALoopAddsTheSameCountAndNoDistinctInstruction()
    {
        Cost[] costs = new CountingContext().Run(CostsOfChecksums, new[] { 1, 2, 11 });
        long perByte = costs[1].Instructions - costs[0].Instructions;

        Assert.InRange(perByte, 10, 100);
        Assert.Equal(costs[0].Instructions + (10 * perByte), costs[2].Instructions);
        Assert.Equal(costs[0].Distinct, costs[2].Distinct);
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
