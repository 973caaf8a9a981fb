namespace SmcRobot.VirtualBoard;

/// <summary>The parts of the chip that the firmware calls through nanoFramework's libraries.</summary>
public enum Peripheral
{
    Timer,
    Encoder,
    Pwm,
    Adc,
    Gpio,
    Serial,
    Flash,
    I2c,
    Radio,
    Hash,
}
