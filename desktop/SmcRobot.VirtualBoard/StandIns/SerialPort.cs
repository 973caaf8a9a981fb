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
    private readonly int _baudRate;
    private readonly bool _isLink;
    private bool _isOpen;
    private bool _isWired;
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

    private bool IsConnected => _isWired && _chip.IsPowered;

    public void Open()
    {
        _chip.Call(Peripheral.Serial);
        if (_isOpen)
        {
            throw new InvalidOperationException("the port is open already");
        }

        int transmitPin = _chip.PinOf(_isLink ? DeviceFunction.COM2_TX : DeviceFunction.COM3_TX);
        int receivePin = _chip.PinOf(_isLink ? DeviceFunction.COM2_RX : DeviceFunction.COM3_RX);
        if (transmitPin < 0 || receivePin < 0)
        {
            throw new InvalidOperationException("the port has no pins until both are set");
        }

        _isOpen = true;
        WiredRobot robot = _chip.Board.Robot;
        if (!_isLink)
        {
            _lidar = robot.IsWired(SettingTable.RangeSensorRxPin, receivePin) && _baudRate == Ld19.BaudRate ? _chip.Board.Lidar : null;
            _lidar?.Listen(ReadBufferSize);
            return;
        }

        _isWired = robot.IsWired(SettingTable.LinkTxPin, transmitPin) && robot.IsWired(SettingTable.LinkRxPin, receivePin);

        // A byte takes ten bits on the wire.
        double byteMicroseconds = 1e7 / _baudRate;
        _cable.ToBoard.ByteMicroseconds = byteMicroseconds;
        _cable.ToHost.ByteMicroseconds = byteMicroseconds;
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
        if (!IsConnected)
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

    private int Waiting()
    {
        if (_lidar != null && _chip.IsPowered)
        {
            _chip.Board.Robot.CatchUp();
            _lidar.CatchUp();
            return _lidar.Waiting;
        }

        if (!IsConnected)
        {
            return 0;
        }

        _cable.ToBoard.Overflow(ReadBufferSize);
        return _cable.ToBoard.Arrived;
    }
}
