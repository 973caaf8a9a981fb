using System.IO.Ports;
using nanoFramework.Hardware.Esp32;
using SmcRobot.Core.Configuration;

namespace SmcRobot.Firmware.Drivers;

/// <summary>The link's serial port. The runtime's own reads and writes wait; these never do.</summary>
internal sealed class Uart
{
    /// <summary>A cable delays nothing, so a host that is silent for this long has gone.</summary>
    internal const int LongestSilenceMicroseconds = 300000;

    private const int ReceiveBufferBytes = 2048;
    private const int TransmitFifoBytes = 128;
    private const int BitsPerByte = 10;

    private readonly SerialPort _port;
    private readonly int _byteMicroseconds;
    private long _sentAt;

    internal Uart(Settings settings, int baud)
    {
        // COM1, behind the USB connector, belongs to the runtime's debugger.
        Configuration.SetPinFunction((int)settings[SettingTable.LinkTxPin], DeviceFunction.COM2_TX);
        Configuration.SetPinFunction((int)settings[SettingTable.LinkRxPin], DeviceFunction.COM2_RX);
        _port = new SerialPort("COM2", baud) { ReadBufferSize = ReceiveBufferBytes };
        _port.Open();

        // Out of reach, so that arriving bytes do not each post a managed event.
        _port.ReceivedBytesThreshold = ReceiveBufferBytes + 1;
        _byteMicroseconds = (BitsPerByte * 1000000 / baud) + 1;
    }

    /// <summary>Takes what has arrived, up to a limit, and says how many bytes that was.</summary>
    internal int Read(byte[] buffer, int offset, int limit)
    {
        int count = _port.BytesToRead;
        count = count < limit ? count : limit;
        return count == 0 ? 0 : _port.Read(buffer, offset, count);
    }

    /// <summary>Sends as many of the bytes as the transmit FIFO has room for, and says how many that was.</summary>
    internal int Write(byte[] buffer, int offset, int count)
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
}
