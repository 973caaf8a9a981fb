using System.IO.Ports;
using nanoFramework.Hardware.Esp32;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Lidar;

namespace SmcRobot.Firmware.Drivers;

/// <summary>An LD19 or LD06 on the ESP32's last serial port. Between runs nothing reads it, and its buffer stands full.</summary>
internal sealed class Lidar : ILidarPort
{
    /// <summary>Its data begins 2 to 3 s after the power comes on.</summary>
    internal const int StartUpMicroseconds = 4000000;

    // This is more than the decoder's window holds, so the decoder throws away a buffer that has overflowed.
    // It is also more than a whole turn of the beam.
    private const int ReceiveBufferBytes = 2048;

    private readonly SerialPort _port;
    private LidarDecoder? _decoder;
    private ILidarTap? _tap;
    private int _period;

    internal Lidar(Settings settings)
    {
        // The lidar takes no commands, but the runtime will not open a port without a pin to send on.
        Configuration.SetPinFunction((int)settings[SettingTable.RangeSensorTxPin], DeviceFunction.COM3_TX);
        Configuration.SetPinFunction((int)settings[SettingTable.RangeSensorRxPin], DeviceFunction.COM3_RX);
        _port = new SerialPort("COM3", Ld19.BaudRate) { ReadBufferSize = ReceiveBufferBytes };
        Open();
    }

    /// <summary>Makes ready for a run, with the lidar's place on the robot and the size of the body.</summary>
    internal void Begin(Settings settings)
    {
        // The runtime counts its buffer's bytes without a lock. Each miscount makes every later point older than it seems,
        // and only opening the port again sets the count right.
        _port.Close();
        Open();
        _decoder = new LidarDecoder(settings, this);
        _period = 0;
    }

    internal void Tap(ILidarTap tap) => _tap = tap;

    /// <summary>Adds the hits of the sectors that the beam has finished. It never waits.</summary>
    internal void AddHits(Readings readings)
    {
        readings.HitCount = _decoder!.Decode(readings.Hits);
        _period++;
    }

    /// <summary>The bytes that came next after the port was last read, as many as its buffer holds.</summary>
    internal byte[] TakeRawBytes()
    {
        int waiting = _port.BytesToRead;
        var bytes = new byte[waiting > 0 ? waiting - 1 : 0];
        if (bytes.Length > 0)
        {
            _port.Read(bytes, 0, bytes.Length);
        }

        return bytes;
    }

    int ILidarPort.Waiting() => _port.BytesToRead;

    void ILidarPort.Read(byte[] buffer, int offset, int count)
    {
        _port.Read(buffer, offset, count);
        _tap?.Show(buffer, offset, count, _period);
    }

    private void Open()
    {
        _port.Open();

        // Out of reach, so that arriving bytes do not each post a managed event.
        _port.ReceivedBytesThreshold = ReceiveBufferBytes + 1;
    }
}
