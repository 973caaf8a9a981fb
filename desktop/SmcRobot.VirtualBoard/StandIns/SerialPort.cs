using System;
using nanoFramework.Hardware.Esp32;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Lidar;

namespace SmcRobot.VirtualBoard.StandIns;

/// <summary>Stands in for System.IO.Ports.SerialPort: reads and writes wait, and overflow is lost in silence.</summary>
internal sealed class SerialPort
{
    private const int TransmitFifoBytes = 128;

    private readonly Chip _chip = Chip.Current;
    private readonly SerialCable _cable = Chip.Current.Board.Serial;
    private readonly bool _isLink;
    private int _baudRate;
    private bool _isOpen;
    private bool _hearsHost;
    private bool _reachesHost;
    private WiredLidar? _lidar;

    // COM1 is the debugger's. The link is on COM2, and a lidar may be on COM3.
    public SerialPort(string portName, int baudRate)
    {
        _isLink = portName == "COM2";
        _baudRate = _isLink || portName == "COM3" ? baudRate : throw new ArgumentException("the port cannot be opened");
    }

    public int ReadBufferSize { get; set; } = 256;

    public int ReceivedBytesThreshold { get; set; }

    public int BytesToRead
    {
        get
        {
            _chip.Call(Peripheral.Serial);
            return Waiting();
        }
    }

    /// <summary>Setting it on an open port applies the port's pins again.</summary>
    public int BaudRate
    {
        get => _baudRate;
        set
        {
            _chip.Call(Peripheral.Serial);
            _baudRate = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value));
            if (_isOpen)
            {
                Configure();
            }
        }
    }

    public void Open()
    {
        _chip.Call(Peripheral.Serial);
        if (_isOpen)
        {
            throw new InvalidOperationException("the port is open already");
        }

        Configure();
        _isOpen = true;
    }

    public void Close() => _isOpen = false;

    public int Read(byte[] buffer, int offset, int count)
    {
        _chip.Call(Peripheral.Serial);
        if (!_chip.IsPowered)
        {
            return 0;
        }

        if (count > Waiting())
        {
            throw new InvalidOperationException("a real board would now wait for the missing bytes, maybe for ever");
        }

        if (_isLink)
        {
            return _cable.ToBoard.Receive(buffer, offset, count);
        }

        _lidar?.Device.Line.Read(buffer, offset, count);
        return count;
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        _chip.Call(Peripheral.Serial);
        if (!_reachesHost || !_chip.IsPowered)
        {
            return;
        }

        _cable.ToHost.Send(buffer, offset, count);
        _cable.BlockedWrites += _cable.ToHost.InFlight > TransmitFifoBytes ? 1 : 0;
        while (_cable.ToHost.InFlight > TransmitFifoBytes)
        {
            _chip.Board.Cpu.Sleep(1);
        }
    }

    private void Configure()
    {
        int transmitPin = _chip.PinOf(_isLink ? DeviceFunction.COM2_TX : DeviceFunction.COM3_TX);
        int receivePin = _chip.PinOf(_isLink ? DeviceFunction.COM2_RX : DeviceFunction.COM3_RX);
        if (transmitPin < 0 || receivePin < 0)
        {
            throw new InvalidOperationException("the port has no pins until both are set");
        }

        WiredRobot robot = _chip.Board.Robot;
        if (!_isLink)
        {
            _lidar = robot.IsWired(SettingTable.RangeSensorRxPin, receivePin) && _baudRate == Ld19.BaudRate ? _chip.Board.Lidar : null;
            _lidar?.Listen(ReadBufferSize);
            return;
        }

        UsbSocket? usb = _chip.Board.Usb;
        _hearsHost = usb == null ? robot.IsWired(SettingTable.LinkRxPin, receivePin) : receivePin == UsbSocket.ReceivePin;
        _reachesHost = usb == null ? robot.IsWired(SettingTable.LinkTxPin, transmitPin) : transmitPin == UsbSocket.TransmitPin;
        usb?.Route(_chip);

        // A byte takes ten bits on the wire.
        double byteMicroseconds = 1e7 / _baudRate;
        _cable.ToBoard.ByteMicroseconds = byteMicroseconds;
        _cable.ToHost.ByteMicroseconds = byteMicroseconds;
    }

    private int Waiting()
    {
        if (_lidar != null && _chip.IsPowered)
        {
            _chip.Board.Robot.CatchUp();
            _lidar.CatchUp();
            return _lidar.Waiting;
        }

        if (!_hearsHost || !_chip.IsPowered)
        {
            return 0;
        }

        _cable.ToBoard.Overflow(ReadBufferSize);
        return _cable.ToBoard.Arrived;
    }
}
