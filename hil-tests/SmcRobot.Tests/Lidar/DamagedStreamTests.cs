using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Lidar;
using SmcRobot.Core.Sensing;
using SmcRobot.Desktop.Scanning;
using SmcRobot.Plant.Lidar;

namespace SmcRobot.Tests.Lidar;

/// <summary>The decoder on frames that are made here: a round room, whose wall is 0.6 m away and 2 mm further for each degree.</summary>
public sealed class DamagedStreamTests
{
    private const int FramesPerPeriod = 8;

    private readonly LidarLine _line = new();
    private readonly Ld19Frame _frame = new();
    private readonly int[] _hits = new int[Readings.MostHits];
    private readonly LidarDecoder _decoder;
    private long _points;

    public DamagedStreamTests() => _decoder = new LidarDecoder(new Settings(), _line);

    [Fact]
    public void TheMakersExampleHasTheCrcThatItPrints()
    {
        byte[] example = Convert.FromHexString(
            "542C6808AB7EE000E4DC00E2D900E5D500E3D300E4D000E9CD00E4CA00E2C700E9C500E5C200E5C000E5BE823A1A50");

        Assert.Equal(0x50, Ld19Frame.CrcOf(example, 0));
    }

    [Theory]
    [InlineData(880, 1)]
    [InlineData(11_680, 0)]
    public void AFullDecodingRefusesTheHalvesOfTwoFramesThoughTheyPassTheCrc(int lastAngle, int goodFrames)
    {
        var scan = new LidarScan();
        _frame.Seal(3600, 0, lastAngle, 0);

        scan.Add(_frame.Bytes);

        Assert.Equal(goodFrames, scan.GoodFrames);
    }

    [Fact]
    public void ALoneNearPointIsNotBelieved()
    {
        // One point of every third frame loses the bits of its high byte. That puts many of them just outside the body.
        int[] hits = Play(3000, (index, frame) =>
        {
            frame[Ld19.PointsAt + (index / 3 % Ld19.FramePoints * Ld19.PointBytes) + 1] &= (byte)(index % 3 == 0 ? 0 : 0xFF);
            return frame;
        });

        Assert.InRange(hits.Length, 0.76 * 80 * Hit.Sectors, 80 * Hit.Sectors);
        Assert.All(hits, AssertOnTheWall);
    }

    [Fact]
    public void NoHitIsWrongWhateverNumberOfBytesIsLost()
    {
        for (int lost = 1; lost <= 3 * Ld19.FrameBytes; lost++)
        {
            int left = lost;
            int[] hits = Play(10 * FramesPerPeriod, (index, frame) =>
            {
                int cut = index < 20 + (lost % FramesPerPeriod) ? 0 : Math.Min(left, frame.Length);
                left -= cut;
                return frame[cut..];
            });

            Assert.All(hits.Where(LidarRig.IsPoint), AssertOnTheWall);
            Assert.InRange(Play(5 * FramesPerPeriod, (_, frame) => frame).Length, 17, Hit.Sectors + 3);
        }
    }

    [Fact]
    public void AMillionDamagedFramesCauseNoExceptionAndNoHang()
    {
        var random = new Random(1);

        int[] hits = Play(1_000_000, (index, frame) => Damage(frame, random, keepsLength: index / 1000 % 2 == 0), random);

        Assert.Contains(hits, LidarRig.IsPoint);
        Assert.DoesNotContain(hits, hit => hit >> 24 != 0 || (LidarRig.IsPoint(hit) && LidarRig.MetresOf(hit) > 4));
        Play(5 * FramesPerPeriod, (_, frame) => frame);
        int[] afterwards = Play(8 * FramesPerPeriod, (_, frame) => frame);
        Assert.Equal(Hit.Sectors, afterwards.Select(Hit.SectorOf).Distinct().Count());
        Assert.All(afterwards, AssertOnTheWall);
    }

    // Most damage that changes the length is stopped at the headers, so half of the stream has only the kinds that get past them.
    private static byte[] Damage(byte[] frame, Random random, bool keepsLength)
    {
        int at = random.Next(frame.Length);
        switch (random.Next(keepsLength ? 4 : 8))
        {
            case 0:
                frame[at] ^= (byte)(1 << random.Next(8));
                return frame;
            case 1:
                frame[at] = (byte)random.Next(256);
                return frame;
            case 2:
                random.NextBytes(frame.AsSpan(at, random.Next(frame.Length - at) + 1));
                return frame;
            case 3:
                frame.AsSpan(at, Math.Min(4, frame.Length - at)).Fill((byte)(0xFF * random.Next(2)));
                return frame;
            case 4:
                return frame[..at];
            case 5:
                return frame[at..];
            case 6:
                return [.. frame[..at], Ld19.FirstHeaderByte, Ld19.SecondHeaderByte, .. frame[at..]];
            default:
                return [.. frame, .. frame];
        }
    }

    private static int MillimetresAt(double clockwiseDegrees) => 600 + (int)(2 * Math.Abs(Math.IEEERemainder(clockwiseDegrees, 360)));

    private static void AssertOnTheWall(int hit) =>
        Assert.Equal(MillimetresAt(double.RadiansToDegrees(LidarRig.RadiansOf(hit))), 1000 * LidarRig.MetresOf(hit), 5.0);

    /// <param name="timing">Makes the periods uneven.</param>
    private int[] Play(int frames, Func<int, byte[], byte[]> damage, Random timing = null)
    {
        List<int> hits = [];
        for (int index = 0; index < frames; index++)
        {
            for (int point = 0; point < Ld19.FramePoints; point++)
            {
                _frame.SetPoint(point, MillimetresAt(0.8 * (_points + point)), 220);
            }

            _frame.Seal(3600, (int)(80 * _points % Ld19.Turn), (int)(80 * (_points + Ld19.FramePoints - 1) % Ld19.Turn), 0);
            _points += Ld19.FramePoints;
            byte[] bytes = damage(index, [.. _frame.Bytes]);
            _line.Send(bytes, 0, bytes.Length);
            _line.AdvanceTo(_points * 1000.0);
            if ((timing?.Next() ?? (index + 1)) % FramesPerPeriod == 0)
            {
                hits.AddRange(_hits[.._decoder.Decode(_hits)]);
            }
        }

        return [.. hits];
    }
}
