using System.Net;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Wifi;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;
using SmcRobot.VirtualBoard.Wifi;

namespace SmcRobot.Benchmarks.Wifi;

/// <summary>
/// Feeds the running firmware, and the PC's reader, datagrams that must do nothing. Most are one change away from a request that the
/// robot would answer at that moment. Some are properly signed, but hold noise for frames.
/// </summary>
internal sealed class DatagramFuzz
{
    private const int InputsBetweenChecks = 500;

    private static readonly IPEndPoint Host = new(IPAddress.Loopback, 1);

    private readonly Random _random;
    private readonly RobotKey _key = RobotKey.Fresh();
    private readonly Board _board = BoardHost.Build(new Settings(), PlantKind.Exact, seed: 0);
    private readonly Antenna _antenna;
    private readonly List<byte[]> _answers = [];
    private readonly Datagram _welcome;
    private readonly double _welcomedAt;
    private byte[] _answered = [];
    private int _counter;

    public DatagramFuzz(int seed)
    {
        _random = new Random(seed);
        _antenna = Antenna.FitTo(_board, _key.ToFile());
        _antenna.Sent += (bytes, _) => _answers.Add(bytes);
        _board.Step();
        _welcome = HostDatagram.Read(AnswersTo(new HostDatagram(_key.Secret).Signed(DatagramKind.Knock)).Single(), _key.Secret)!;
        _welcomedAt = _board.Seconds;
    }

    /// <summary>Inputs that the robot answered, or that the PC took as signed though they were not.</summary>
    public int Accepted { get; private set; }

    /// <summary>Times that the session no longer answered a true request, or that the firmware had a fault.</summary>
    public int Upsets { get; private set; }

    public void Run(int inputs)
    {
        for (int input = 0; input < inputs; input++)
        {
            if (input % InputsBetweenChecks == 0)
            {
                CheckSession();
            }

            bool isForged = _random.Next(5) > 0;
            byte[] datagram = isForged ? Forgery() : SignedButUseless();
            bool foolsThePc = HostDatagram.Read(datagram, _key.Secret)?.ReadFrames() is not null && isForged;
            Accepted += AnswersTo(datagram).Count > 0 || foolsThePc ? 1 : 0;
        }

        CheckSession();
    }

    private void CheckSession()
    {
        _answered = Hello().Signed(DatagramKind.ToRobot);
        Upsets += AnswersTo(_answered).Count == 1 && _board.Application!.Robot.Fault == Fault.None ? 0 : 1;
    }

    private List<byte[]> AnswersTo(byte[] datagram)
    {
        _answers.Clear();
        _antenna.Deliver(datagram, Host);
        while (_antenna.HasDatagram)
        {
            _board.Step();
        }

        return _answers;
    }

    private byte[] Forgery()
    {
        byte[] real = Hello().Signed(_random.Next(4) == 0 ? DatagramKind.Knock : DatagramKind.ToRobot);
        int at = _random.Next(real.Length);
        return _random.Next(7) switch
        {
            0 => Noise(_random.Next(2 * Datagram.BufferBytes)),
            1 => [.. real[..at], (byte)(real[at] ^ (1 << _random.Next(8))), .. real[(at + 1)..]],
            2 => [.. real[..at], (byte)~real[at], .. Noise(real.Length - at - 1)],
            3 => real[..at],
            4 => [.. real, .. Noise(1 + _random.Next(Datagram.BufferBytes))],
            5 => [.. real, .. new byte[1 + _random.Next(Datagram.BufferBytes)]],
            _ => Hello(Noise(WifiProtocol.KeyBytes)).Signed(DatagramKind.ToRobot),
        };
    }

    private byte[] SignedButUseless()
    {
        HostDatagram datagram = Hello();
        int choice = _random.Next(7);
        datagram.Ticket += choice == 0 ? 1 : 0;
        datagram.Nonce += choice == 1 ? 1 : 0;
        datagram.Clock += choice == 2 ? -WifiProtocol.OldestEchoMilliseconds - _random.Next(100, int.MaxValue) : 0;
        datagram.Clock += choice == 3 ? _random.Next(1000, int.MaxValue) : 0;
        return choice switch
        {
            4 => _answered,
            5 => WithNoiseForFrames(datagram),
            6 => datagram.Signed((DatagramKind)_random.GetItems([0, 2, 4, 5, 255], 1)[0]),
            _ => datagram.Signed(DatagramKind.ToRobot),
        };
    }

    private byte[] WithNoiseForFrames(HostDatagram datagram)
    {
        byte[] noise = Noise(_random.Next(Datagram.MostBytes - Datagram.HeaderBytes));
        datagram.Begin();
        datagram.AddLidarBytes(noise, 0, noise.Length);
        return datagram.Signed(DatagramKind.ToRobot);
    }

    private HostDatagram Hello(byte[]? secret = null)
    {
        var frame = new FrameWriter();
        frame.Begin((int)Request.Hello, 0);
        LinkVersion.Offer(frame);
        var datagram = new HostDatagram(secret ?? _key.Secret)
        {
            Ticket = _welcome.Ticket,
            Counter = ++_counter,
            Clock = _welcome.Clock + (int)(1000 * (_board.Seconds - _welcomedAt)),
        };
        datagram.AddFrame(frame.Buffer, 0, frame.Finish());
        return datagram;
    }

    private byte[] Noise(int count)
    {
        byte[] bytes = new byte[count];
        _random.NextBytes(bytes);
        return bytes;
    }
}
