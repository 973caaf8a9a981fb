// Checking imports this folder, so the type lies here. It keeps the namespace in which it was released.
namespace SmcRobot.Desktop.Checking;

/// <summary>A motor as the wheel loop models it.</summary>
/// <param name="TopSpeed">The wheel's speed at full duty, in m/s: the motor's gain.</param>
/// <param name="DeadBand">The duty below which it stands.</param>
/// <param name="Lag">Its time constant, in seconds.</param>
public readonly record struct MotorModel(double TopSpeed, double DeadBand, double Lag)
{
    /// <summary>Both wheel loops share one model, so it is the mean of the two motors.</summary>
    internal static MotorModel Mean(MotorModel left, MotorModel right) =>
        new((left.TopSpeed + right.TopSpeed) / 2, (left.DeadBand + right.DeadBand) / 2, (left.Lag + right.Lag) / 2);

    internal string InWords() =>
        FormattableString.Invariant($"top speed {TopSpeed:0.00} m/s, dead band {DeadBand:0.00}, lag {Lag:0.000} s");
}
