using SmcRobot.Core.Configuration;

namespace SmcRobot.Core.Link;

/// <summary>
/// What both ends of the link agree on. The host asks and the board answers, one request at a time. A frame is: kind,
/// sequence number, payload, the CRC-32 of those, the payload's length, and <see cref="EndMark"/>.
/// </summary>
public static class Protocol
{
    /// <summary>
    /// The first version, which every board and host still speaks. The frame, <see cref="Request.Hello"/> and
    /// <see cref="Request.Stop"/> are the same in every version.
    /// </summary>
    public const int Version = 1;

    /// <summary>Of the link's serial port.</summary>
    public const int BaudRate = 115200;

    /// <summary>The last byte of every frame.</summary>
    public const byte EndMark = 0xC5;

    /// <summary>The kind and the sequence number.</summary>
    public const int HeaderBytes = 2;

    /// <summary>The CRC, the payload's length and the end mark.</summary>
    public const int TrailerBytes = 6;

    /// <summary>The piece in which long things travel. Its frame fits the ESP32's 128-byte transmit FIFO.</summary>
    public const int PieceBytes = 112;

    /// <summary>In bytes.</summary>
    public const int LongestPayload = PieceBytes + 4;

    /// <summary>In bytes, with the header and the trailer.</summary>
    public const int LongestFrame = HeaderBytes + LongestPayload + TrailerBytes;

    /// <summary>A reply's kind is its request's plus this.</summary>
    public const int ReplyBit = 0x80;

    /// <summary>The kind of a reply that holds a <see cref="Refusal"/> and the latched fault.</summary>
    public const int Refused = 0xFF;

    /// <summary>A duty of 1, where duties travel as 16-bit integers.</summary>
    public const float FullDuty = 32767f;

    /// <summary>The unit of times that travel as 16-bit integers.</summary>
    public const int TimeUnitMicroseconds = 100;

    /// <summary>The runtime's sleeps end only on its tick, so a timed period is a whole number of these.</summary>
    public const int TickMicroseconds = 10000;

    /// <summary>Any slower, and the heartbeat circuit would put the motor driver to sleep between beats.</summary>
    public const int LongestPeriodMicroseconds = 60000;

    /// <summary>The fastest that a real robot drives until it is calibrated, in m/s.</summary>
    public const float UncalibratedSpeed = 0.2f;

    /// <summary>Each version of the link carries the settings, missions and records of the same version.</summary>
    internal const int NewestVersion = 3;

    /// <summary>
    /// Added to the battery's hundredths of a volt in <see cref="Request.Sense"/>, to act out a lost link. The readings still
    /// come, but the board must not take them as word from its host.
    /// </summary>
    internal const int HostIsSilent = 0x8000;

    /// <summary>
    /// From this version on, a board in real time answers <see cref="Request.Sense"/> before it steps, with its last step's
    /// duties. A step and a round trip would not both fit in a period.
    /// </summary>
    internal const int AnswersFirstVersion = 3;

    /// <summary>The law at the nearest period that the board's own timer can keep.</summary>
    public static ControlOptions OnTicks(ControlOptions control)
    {
        int asked = PeriodOf(control);
        int kept = (asked + TickMicroseconds - 1) / TickMicroseconds * TickMicroseconds;
        kept = kept < LongestPeriodMicroseconds ? kept : LongestPeriodMicroseconds;
        return kept == asked ? control : control.SlowedTo(kept / 1e6f);
    }

    /// <summary>The settings that a real robot drives by. Until it is calibrated it may drift into things, so it goes gently.</summary>
    internal static Settings ForTheFloor(Settings stored)
    {
        Settings settings = stored.Copy();
        if (!settings.IsSet(SettingTable.Calibrated) && settings[SettingTable.MaxSpeed] > UncalibratedSpeed)
        {
            settings[SettingTable.MaxSpeed] = UncalibratedSpeed;
        }

        return settings;
    }

    /// <summary>The period in microseconds.</summary>
    public static int PeriodOf(ControlOptions control) => (int)((control.Period * 1e6) + 0.5);
}
