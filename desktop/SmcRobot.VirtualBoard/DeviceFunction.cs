namespace nanoFramework.Hardware.Esp32;

/// <summary>What a pin can be given to. The chip keeps one for each pin, so this stand-in lies beside it.</summary>
internal enum DeviceFunction
{
    I2C1_DATA = 0x20100,
    I2C1_CLOCK = 0x20101,
    COM2_TX = 0x30200,
    COM2_RX = 0x30201,
    COM3_TX = 0x30300,
    COM3_RX = 0x30301,
    PWM1 = 0x40100,
    PWM2 = 0x40200,
    PWM3 = 0x40300,
    PWM4 = 0x40400,
}
