using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Files;

namespace SmcRobot.Desktop.Link;

/// <summary>The board cannot be reached, or will not do as asked. The message names the cause, and is shown as it is.</summary>
public sealed class LinkException(string message, Exception? inner = null) : IOException(message, inner)
{
    internal const string SettingsLost =
        "the board's settings are damaged or from a newer release, so its motors stay off. "
        + "Send your profile with `smc-robot settings load robot.yaml`; `smc-robot init` writes the reference robot's";

    internal const string MotorTestNeedsCable =
        "the motor test needs a cable. Its raw duties must end within 0.3 s of a stop, and over Wi-Fi a packet can be 0.6 s late. "
        + "Give --port the link's serial port, which the Wi-Fi image serves too";

    internal const string RealTimeNeedsCable =
        "a run in real time needs a cable. The plant must answer within each period, and over Wi-Fi a packet can be 0.6 s late. "
        + "Run it in lockstep, or give --port the link's serial port";

    /// <summary>The board's reason, where it answered.</summary>
    public Refusal Refusal { get; private init; }

    internal static LinkException Of(Refusal refusal, Fault fault, string port) => new($"{port}: " + refusal switch
    {
        Refusal.NoSession => "the board has reset, and its motors are off. If that came as they started, suspect its power supply",
        Refusal.Unknown => "the firmware is older than this tool; run `smc-robot flash`",
        Refusal.Busy => "the robot is busy; wait for it, or run `smc-robot stop`",
        Refusal.Faulted => $"the robot has the fault {FaultHelp.Describe(fault)}. Clear it with `smc-robot stop --clear` or the button",
        Refusal.Ended => "the robot was stopped by its button, or by the test's time limit",
        Refusal.NeedsCable => MotorTestNeedsCable,
        Refusal.Failed => "the firmware met an exception, such as a full flash or heap, and kept what it had. "
            + "`smc-robot status` names it",
        _ => $"the board refused the request as {Names.Of(refusal)}; if its firmware is of another release, run `smc-robot flash`",
    })
    {
        Refusal = refusal,
    };
}
