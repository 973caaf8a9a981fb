using nanoFramework.Hardware.Esp32;

namespace SmcRobot.VirtualBoard;

/// <summary>
/// A DevKit's own USB socket. Its bridge chip is wired to GPIO1 and GPIO3, and through DTR and RTS to the chip's reset. The boot ROM
/// and then the runtime's debugger send on GPIO1, until the firmware routes a port of its own there.
/// </summary>
internal sealed class UsbSocket
{
    internal const int TransmitPin = 1;
    internal const int ReceivePin = 3;

    /// <summary>Assumed: from a reset until the firmware's first statement.</summary>
    internal const int BootMicroseconds = 3000000;

    private const string RomText = "ets Jul 29 2019 12:21:46\r\n\r\nrst:0x1 (POWERON_RESET),boot:0x13 (SPI_FAST_FLASH_BOOT)\r\n";

    // The debugger runs at eight times the link's speed, so a PC reads its packets as a few bytes of noise.
    private const int ChatterBytes = 24;

    private readonly Board _board;
    private Chip? _debuggerSilencedBy;
    private long _bootsAt;
    private uint _noise = 1;
    private bool _holdsReset;

    internal UsbSocket(Board board) => _board = board;

    /// <summary>Whether nanoff would get an answer. The debugger claims its pin only as the chip boots.</summary>
    internal bool DebuggerAnswers => _board.IsOn && !IsBooting && _debuggerSilencedBy is not { IsPowered: true };

    internal bool IsBooting => _board.Cpu.Now < _bootsAt;

    /// <summary>RTS without DTR holds the chip in reset. A PC may pass through that as it opens the port.</summary>
    internal void SetLines(bool dtr, bool rts)
    {
        bool holdsReset = rts && !dtr;
        if (holdsReset)
        {
            _board.PowerOff();
        }
        else if (_holdsReset)
        {
            _board.Reset();
        }

        _holdsReset = holdsReset;
    }

    internal void BeginBoot()
    {
        _bootsAt = _board.Cpu.Now + BootMicroseconds;
        byte[] text = new byte[RomText.Length];
        for (int i = 0; i < text.Length; i++)
        {
            text[i] = (byte)RomText[i];
        }

        _board.Serial.ToHost.Send(text, 0, text.Length);
    }

    /// <summary>The debugger sends a packet, as it does when the runtime starts.</summary>
    internal void Chatter()
    {
        byte[] noise = new byte[DebuggerAnswers ? ChatterBytes : 0];
        for (int i = 0; i < noise.Length; i++)
        {
            _noise = (_noise * 1664525) + 1013904223;
            noise[i] = (byte)(_noise >> 24);
        }

        _board.Serial.ToHost.Send(noise, 0, noise.Length);
    }

    /// <summary>A port's pins have been applied. A second port can listen on a pin, but sending on one takes it over.</summary>
    internal void Route(Chip chip)
    {
        if (chip.PinOf(DeviceFunction.COM2_TX) == TransmitPin)
        {
            _debuggerSilencedBy = chip;
        }
    }
}
