using System.Security.Cryptography;
using SmcRobot.Benchmarks.Wifi;
using SmcRobot.Core.Link;
using SmcRobot.Desktop.Wifi;

namespace SmcRobot.Tests.Wifi;

public class DatagramTests
{
    // Version 1, signed by Python's hmac from the description in docs/link.md. Never edit these.
    private const string KeyFile = "01" + "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f";

    private const string ToRobot =
        "01033c0001008877665544332211feffffffffffffff0700000040e2010000000000ce45dd1e662642bc46d8ca9b1e922113"
        + "09010101f2b29f9001c5";

    private const string FromRobot =
        "0104490003008877665544332211feffffffffffffff090000006ce201002c010000a1b0f636499ebd6becbb58607c510aa8"
        + "542c1009010101f2b29f9001c509010101f2b29f9001c5";

    private static readonly byte[] Key = WifiProtocol.KeyIn(Convert.FromHexString(KeyFile));
    private static readonly byte[] Hello = Convert.FromHexString("010101f2b29f9001c5");

    [Fact]
    public void ARequestIsWrittenAsVersionOnesSample()
    {
        var datagram = new HostDatagram(Key) { Ticket = 0x1122334455667788, Nonce = -2, Counter = 7, Clock = 123456, Lidar = 1 };
        datagram.AddFrame(Hello, 0, Hello.Length);

        Assert.Equal(ToRobot, Convert.ToHexStringLower(datagram.Signed(DatagramKind.ToRobot)));
    }

    [Fact]
    public void VersionOnesSampleFromARobotIsRead()
    {
        HostDatagram datagram = HostDatagram.Read(Convert.FromHexString(FromRobot), Key);

        Assert.Equal((DatagramKind.FromRobot, 0x1122334455667788, -2L), (datagram.Kind, datagram.Ticket, datagram.Nonce));
        Assert.Equal((9, 123500, 300), (datagram.Counter, datagram.Clock, datagram.Period));
        Assert.Equal([0x54, 0x2C, 0x10], datagram.LidarBytes());
        Assert.Equal([Hello, Hello], datagram.ReadFrames());
    }

    [Fact]
    public void EveryBitIsSigned()
    {
        byte[] sample = Convert.FromHexString(FromRobot);
        for (int bit = 0; bit < 8 * sample.Length; bit++)
        {
            byte[] changed = [.. sample];
            changed[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.Null(HostDatagram.Read(changed, Key));
        }

        Assert.Null(HostDatagram.Read(sample, SHA256.HashData(Key)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("01")]
    [InlineData(KeyFile + "00")]
    [InlineData("02" + "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f")]
    public void AKeysFileOfAnotherLengthOrVersionIsNoKey(string file) => Assert.Null(WifiProtocol.KeyIn(Convert.FromHexString(file)));

    [Fact]
    public void NoBadDatagramIsAnsweredOrUpsetsTheSession()
    {
        var fuzz = new DatagramFuzz(seed: 2);
        fuzz.Run(5000);

        Assert.Equal((0, 0), (fuzz.Accepted, fuzz.Upsets));
    }
}
