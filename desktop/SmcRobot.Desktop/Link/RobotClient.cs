using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Encoding;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;

namespace SmcRobot.Desktop.Link;

/// <summary>A board as the PC sees it. Any call may throw <see cref="LinkException"/>, and the next may work again.</summary>
public sealed class RobotClient : IDisposable
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(20);

    private readonly IChannel _channel;
    private readonly Transfer _transfer;

    /// <summary>Greets the board. The client owns the channel, even when that fails.</summary>
    public RobotClient(IChannel channel)
    {
        _channel = channel;
        Exchange = new Exchange(channel);
        _transfer = new Transfer(Exchange);
        try
        {
            Greet();
        }
        catch (LinkException)
        {
            channel.Dispose();
            throw;
        }
    }

    /// <summary>False when the firmware's control core computes differently from this tool's.</summary>
    public bool HasSameCore => Fingerprint == CoreVersion.Fingerprint();

    /// <summary>Of the firmware's control core.</summary>
    internal int Fingerprint { get; private set; }

    internal Exchange Exchange { get; }

    internal LinkVersion Version { get; private set; }

    /// <summary>
    /// Set when the user gives up. Whatever would then move the robot or wait for it stops the motors instead, and throws
    /// <see cref="OperationCanceledException"/>. Other requests still work, so that what was borrowed can be put back.
    /// </summary>
    internal CancellationToken Interrupt { get; set; }

    /// <exception cref="InputException">There is no such serial port.</exception>
    public static RobotClient Open(string port) => new(new SerialChannel(port));

    /// <summary>Starts afresh, after the adapter was unplugged or the board was switched off.</summary>
    public void Reconnect()
    {
        _channel.Reopen();
        Greet();
    }

    public BoardStatus ReadStatus() => BoardStatus.Read(Exchange.Ask(Request.Status)) with { ProtocolVersion = Version.Number };

    /// <summary>Cuts the motors, and ends any run, countdown or test.</summary>
    public void Stop() => Exchange.Ask(Request.Stop);

    public void ClearFault() => Exchange.Ask(Request.ClearFault);

    /// <summary>Waits until any run has ended and its record is saved.</summary>
    public BoardStatus WaitUntilIdle() => WaitWhile(activity => activity != Activity.Idle);

    /// <exception cref="LinkException">Also when the board cannot read them: a default must not pass for the user's.</exception>
    public Settings ReadSettings()
    {
        if (RequireRest().Notices.HasFlag(Notices.SettingsLost))
        {
            throw new LinkException($"{_channel.Name}: {LinkException.SettingsLost}");
        }

        byte[] bytes = _transfer.Download(StoredItem.Settings);
        return SettingsFormat.Read(new ByteReader(bytes, 0, bytes.Length))
            ?? throw new LinkException($"{_channel.Name}: the board's settings are from a newer release than this tool");
    }

    /// <summary>Replaces all the settings in flash, or none. New pins need a reset; the rest hold at once.</summary>
    /// <exception cref="InputException">No robot could run with them.</exception>
    public void SaveSettings(Settings settings) => Send(Request.SaveSettings, settings.Problem(), Version.BytesOf(settings));

    /// <summary>The mission saved for the button; null when there is none that can be read.</summary>
    public Mission? ReadMission()
    {
        RequireRest();
        byte[] bytes = _transfer.Download(StoredItem.Mission);
        return MissionFormat.Read(new ByteReader(bytes, 0, bytes.Length));
    }

    /// <summary>Replaces the mission that the button drives.</summary>
    /// <exception cref="InputException">No robot could run it.</exception>
    public void SaveMission(Mission mission) => Send(Request.SaveMission, mission.Problem(), Version.BytesOf(mission));

    /// <summary>The last saved run's record; null when there is none.</summary>
    public byte[]? DownloadRecord(Action<double>? progress = null)
    {
        RequireRest();
        return _transfer.Download(StoredItem.Record, progress) is { Length: > 0 } record ? record : null;
    }

    /// <summary>As <see cref="DownloadRecord"/>, but null too when the run that has just ended could not be saved.</summary>
    public byte[]? DownloadNewRecord(Action<double>? progress = null) =>
        WaitUntilIdle().Notices.HasFlag(Notices.RecordLost) ? null : DownloadRecord(progress);

    /// <summary>Drives the real robot and waits for the end. The button's mission stays as it is.</summary>
    /// <param name="remaining">Told the metres left, several times a second. If it blocks, the robot stops.</param>
    /// <param name="stop">Stops the robot.</param>
    /// <exception cref="OperationCanceledException">It was stopped before it started.</exception>
    public BoardStatus Drive(Mission mission, Action<double>? remaining = null, CancellationToken stop = default) =>
        new HostedDrive(this, mission, stop).Run(remaining).Status;

    /// <summary>
    /// Puts raw duties of at most 0.75 on the motors, for a robot on a stand. They stop unless this is repeated within
    /// 0.3 s, and after 15 s in any case. Two zeros end the test, and only read the encoders.
    /// </summary>
    public MotorReading TestMotors(float left, float right)
    {
        StopIfInterrupted();
        ByteReader reply = Exchange.Ask(Request.TestMotors, request =>
        {
            request.WriteUInt16((int)(Math.Clamp(left, -1, 1) * Protocol.FullDuty));
            request.WriteUInt16((int)(Math.Clamp(right, -1, 1) * Protocol.FullDuty));
        });
        return new MotorReading(reply.ReadInt32(), reply.ReadInt32(), (uint)reply.ReadInt32() | ((long)reply.ReadInt32() << 32));
    }

    public void Dispose() => _channel.Dispose();

    /// <summary>What the firmware's last exception was, and where; null if it has met none, or cannot say.</summary>
    internal string? ReadException() => Version.CanFollow && ReadStatus().Activity == Activity.Idle
        ? ExceptionText.Of(_transfer.Download(StoredItem.Exception))
        : null;

    /// <param name="why">What the radio's delays would spoil.</param>
    /// <exception cref="LinkException">The link is over Wi-Fi.</exception>
    internal void RequireCable(string why)
    {
        if (!Exchange.Line.IsCable)
        {
            throw new LinkException($"{_channel.Name}: {why}");
        }
    }

    /// <exception cref="OperationCanceledException">The user has given up, and the motors are now off.</exception>
    internal void StopIfInterrupted()
    {
        if (Interrupt.IsCancellationRequested)
        {
            Stop();
            throw new OperationCanceledException("Stopped by Ctrl+C or a closed terminal. The motors are off.");
        }
    }

    internal ByteReader Start(RunKind kind, string? problem, byte[] upload, int leftCount, int rightCount, CancellationToken stop) =>
        Send(Request.Start, problem, upload, request =>
        {
            stop.ThrowIfCancellationRequested();
            Interrupt.ThrowIfCancellationRequested();
            request.WriteByte((int)kind);
            request.WriteInt32(leftCount);
            request.WriteInt32(rightCount);
        });

    private void Greet()
    {
        ByteReader reply = Exchange.Ask(Request.Hello, LinkVersion.Offer);
        Version = LinkVersion.Agreed(reply.ReadByte(), _channel.Name);
        Fingerprint = reply.ReadInt32();
    }

    private ByteReader Send(Request kind, string? problem, byte[] upload, Action<FrameWriter>? payload = null)
    {
        if (problem is not null)
        {
            throw new InputException(problem);
        }

        RequireRest();
        _transfer.Upload(upload);

        // The interpreter is slow to check a large mission.
        return Exchange.Ask(kind, payload, Exchange.Line.Patience + TimeSpan.FromSeconds(upload.Length / 1000.0));
    }

    // A running board does not even look at a long frame, so it could not say that it is busy.
    private BoardStatus RequireRest()
    {
        BoardStatus status = WaitWhile(activity => activity == Activity.Saving);
        return status.Activity == Activity.Idle ? status : throw LinkException.Of(Refusal.Busy, status.Fault, _channel.Name);
    }

    private BoardStatus WaitWhile(Func<Activity, bool> isWaitedFor)
    {
        BoardStatus status = ReadStatus();
        while (isWaitedFor(status.Activity))
        {
            // Saving ends by itself within moments, and an interrupted run's record is still wanted.
            if (status.Activity != Activity.Saving)
            {
                StopIfInterrupted();
            }

            Exchange.Pause(PollInterval);
            status = ReadStatus();
        }

        return status;
    }
}
