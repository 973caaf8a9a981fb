using SmcRobot.Benchmarks.Wifi;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Wifi;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Tests.Wifi;

/// <summary>A datagram that is forged, replayed, reordered or held back moves nothing, and ends no session.</summary>
public sealed class SessionTests : IDisposable
{
    private static readonly Mission ShortWay = new() { GoalX = 0.5f };

    private readonly AirRig _rig = new();

    [Theory]
    [InlineData("in its own session")]
    [InlineData("in the next session")]
    [InlineData("after a reset")]
    public void AWholeDriveThatIsReplayedMovesNothing(string when)
    {
        Assert.Equal(Outcome.Reached, _rig.Client.Drive(ShortWay).LastRun.Outcome);
        _rig.Board.RunFor(0.1);
        Flight[] drive = [.. _rig.Overheard];
        if (when == "after a reset")
        {
            _rig.Board.Reset();
            _rig.Board.Step();
        }
        else if (when == "in the next session")
        {
            _rig.Client.Reconnect();
        }

        bool hasMoved = false;
        _rig.Board.Ticked += () => hasMoved |= _rig.Board.Activity != Activity.Idle;
        _rig.Overheard.Clear();
        _rig.Replay(drive);

        Assert.False(hasMoved);
        Assert.All(_rig.Overheard, answer => Assert.Equal((int)DatagramKind.Welcome, answer.Bytes[1]));
        if (when != "after a reset")
        {
            Assert.Equal(Outcome.Reached, _rig.Client.ReadStatus().LastRun.Outcome);
        }
    }

    [Fact]
    public void AnEarlierSessionAndForgedStopsDoNotEndADrive()
    {
        _rig.Client.Stop();
        Flight[] earlier = [.. _rig.Overheard];
        _rig.Client.Reconnect();
        _rig.Client.Stop();
        Flight stop = _rig.Overheard.Last(flight => AirRig.Holds(flight, Request.Stop));
        HostDatagram forged = HostDatagram.Read(stop.Bytes, _rig.Air.Key.Secret);
        forged.Counter = int.MaxValue;
        Flight[] intruders = [.. earlier, stop, stop with { Bytes = forged.Buffer[..forged.Length] }];
        int sent = 0;
        _rig.Beyond(0.05, () => _rig.Air.Inject(intruders[sent++ % intruders.Length]));

        Assert.Equal(Outcome.Reached, _rig.Client.Drive(ShortWay).LastRun.Outcome);
        Assert.True(sent > intruders.Length);
    }

    [Theory]
    [InlineData(1.0, Activity.Driving)]
    [InlineData(1.6, Activity.Idle)]
    public void AStartThatWasHeldBackExpires(double seconds, Activity expected)
    {
        Flight start = HoldBackAStart();
        _rig.Board.RunFor(seconds);
        _rig.Replay([start]);

        Assert.Equal(expected, _rig.Board.Activity);
    }

    [Fact]
    public void AStartThatAStopOvertookMovesNothing()
    {
        Flight start = HoldBackAStart();
        _rig.Client.Stop();
        _rig.Replay([start]);

        Assert.Equal(Activity.Idle, _rig.Board.Activity);
    }

    [Fact]
    public void TheHostTakesEachDatagramOnceAndNoneThatIsOld()
    {
        _rig.Client.ReadStatus();
        Flight heard = _rig.Overheard[^1];
        Flight[] held = [HoldBackAReply(), HoldBackAReply()];
        int BytesFrom(Flight flight)
        {
            _rig.Air.Inject(flight);
            return _rig.Channel.Read(TimeSpan.Zero).Length;
        }

        Assert.Equal(0, BytesFrom(heard));
        Assert.NotEqual(0, BytesFrom(held[0]));
        Assert.Equal(0, BytesFrom(held[0]));
        _rig.Board.RunFor(2);
        _rig.Client.ReadStatus();
        Assert.Equal(0, BytesFrom(held[1]));
    }

    [Fact]
    public void ASessionOutlastsALongQuiet()
    {
        _rig.Board.RunFor(60);

        Assert.Equal(Activity.Idle, _rig.Client.ReadStatus().Activity);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AHostIsToldAtOnceThatItsSessionIsOverAndCanReconnect(bool byAReset)
    {
        if (byAReset)
        {
            _rig.Board.Reset();
        }
        else
        {
            _ = new RobotClient(_rig.Air.Connect());
        }

        double began = _rig.Board.Seconds;
        Assert.Contains("has reset, or another program", Assert.Throws<LinkException>(_rig.Client.ReadStatus).Message);
        Assert.InRange(_rig.Board.Seconds - began, 0, 1);
        _rig.Client.Reconnect();
        Assert.Equal(Fault.None, _rig.Client.ReadStatus().Fault);
    }

    [Fact]
    public void AFloodCostsAPeriodNoMoreThanTwoDatagramsDoAndTheCableStillStopsTheRobot()
    {
        Flight knock = _rig.Overheard[0];
        Flight forged = knock with { Bytes = [.. knock.Bytes[..^1], (byte)~knock.Bytes[^1]] };
        long CallsWith(int datagrams)
        {
            _rig.Board.RunFor(0.1);
            Enumerable.Repeat(forged, datagrams).ToList().ForEach(_rig.Air.Inject);
            return Enumerable.Range(0, 2).Max(_ => CallsInAPeriod(_rig.Board));
        }

        Assert.InRange(CallsWith(200), CallsWith(0) + 1, CallsWith(2) + 1);

        _rig.Board.Ticked += () => Enumerable.Repeat(forged, 10).ToList().ForEach(_rig.Air.Inject);
        _rig.Board.Robot.PressButton();
        Assert.True(_rig.Board.RunUntil(() => !_rig.MotorsAreOff, 5));
        new RobotClient(new VirtualChannel(_rig.Board)).Stop();
        Assert.True(_rig.MotorsAreOff);
    }

    public void Dispose() => _rig.Dispose();

    private static long CallsInAPeriod(Board board)
    {
        long before = board.Cpu.Calls;
        board.Step();
        return board.Cpu.Calls - before;
    }

    private Flight HoldBackAStart()
    {
        new Transfer(_rig.Client.Exchange).Upload(MissionFormat.Write(ShortWay));
        var frame = new FrameWriter();
        frame.Begin((int)Request.Start, 200);
        frame.WriteBytes([(byte)Core.Recording.RunKind.Drive, 0, 0, 0, 0, 0, 0, 0, 0], 0, 9);
        return HoldBack(flight => flight.IsForRobot, () => _rig.Channel.Write(frame.Buffer.AsSpan(0, frame.Finish())));
    }

    private Flight HoldBackAReply() => HoldBack(flight => flight.Bytes[1] == (int)DatagramKind.FromRobot, () => _rig.Client.ReadStatus());

    private Flight HoldBack(Func<Flight, bool> isWanted, Action send)
    {
        Func<Flight, double[]> usual = _rig.Air.DelaysOf;
        Flight held = null;
        _rig.Air.DelaysOf = flight => held is null && isWanted(flight) && (held = flight) is not null ? [] : [0];
        send();
        _rig.Air.DelaysOf = usual;
        return held;
    }
}
