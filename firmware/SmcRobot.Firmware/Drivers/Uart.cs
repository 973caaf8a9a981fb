using System.IO.Ports;
using nanoFramework.Hardware.Esp32;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;

namespace SmcRobot.Firmware.Drivers;

/// <summary>The link's serial port, on an adapter's pins or on the board's own USB socket.</summary>
internal sealed class Uart : Transport
{
    /// <summary>A cable delays nothing, so a host that is silent for this long has gone.</summary>
    internal const int LongestSilenceMicroseconds = 300000;

    // The USB socket's pins. They are also COM1's, which belongs to the runtime's debugger and cannot be opened.
    private const int UsbTxPin = 1;
    private const int UsbRxPin = 3;

    private const int ReceiveBufferBytes = 2048;
    private const int TransmitFifoBytes = 128;
    private const int BitsPerByte = 10;

    private readonly SerialPort _port;
    private readonly int _byteMicroseconds;
    private long _sentAt;
    private bool _awaitsUsbHost;

    internal Uart(Settings settings, int baud)
    {
        // Two ports can listen on one pin, but only one can send. The debugger keeps the socket until a host speaks our link there.
        _awaitsUsbHost = (int)settings[SettingTable.Link] == (int)LinkKind.Usb;
        Configuration.SetPinFunction((int)settings[SettingTable.LinkTxPin], DeviceFunction.COM2_TX);
        Configuration.SetPinFunction(_awaitsUsbHost ? UsbRxPin : (int)settings[SettingTable.LinkRxPin], DeviceFunction.COM2_RX);
        _port = new SerialPort("COM2", baud) { ReadBufferSize = ReceiveBufferBytes };
        _port.Open();

        // Out of reach, so that arriving bytes do not each post a managed event.
        _port.ReceivedBytesThreshold = ReceiveBufferBytes + 1;
        _byteMicroseconds = (BitsPerByte * 1000000 / baud) + 1;
    }

    internal override bool IsCable => true;

    internal override int LongestSilence => LongestSilenceMicroseconds;

    internal override bool TryReceive(FrameReader reader, int longestPayload, int effort)
    {
        int count = Read(reader.Buffer, reader.End, FrameReader.Capacity - reader.End);
        bool hasFrame = count > 0 && reader.Find(count, longestPayload, effort);
        if (hasFrame && _awaitsUsbHost)
        {
            TakeOverUsb();
        }

        return hasFrame;
    }

    /// <summary>Takes what has arrived, up to a limit, and says how many bytes that was.</summary>
    internal int Read(byte[] buffer, int offset, int limit)
    {
        int count = _port.BytesToRead;
        count = count < limit ? count : limit;
        return count == 0 ? 0 : _port.Read(buffer, offset, count);
    }

    /// <summary>Sends as many of the bytes as the transmit FIFO has room for, and says how many that was.</summary>
    internal override int Write(byte[] buffer, int offset, int count)
    {
        // The runtime cannot tell how full the FIFO is, so reckon it from when the last byte will have left.
        long now = (long)HighResTimer.GetCurrent();
        int busy = _sentAt > now ? (int)(_sentAt - now) : 0;
        int room = TransmitFifoBytes - ((busy + _byteMicroseconds - 1) / _byteMicroseconds);
        count = count < room ? count : room;
        if (count <= 0)
        {
            return 0;
        }

        _port.Write(buffer, offset, count);
        _sentAt = now + busy + (count * _byteMicroseconds);
        return count;
    }

    // The port sends each byte as it gets it.
    internal override void Flush()
    {
    }

    // The debugger is mute from here until the chip is reset, which is why `flash` begins with a reset.
    private void TakeOverUsb()
    {
        _awaitsUsbHost = false;
        Configuration.SetPinFunction(UsbTxPin, DeviceFunction.COM2_TX);

        // The runtime applies a port's pins whenever one of its properties is set.
        int baud = _port.BaudRate;
        _port.BaudRate = baud;
    }
}
