using System.IO.Ports;
using SmcRobot.Core.Link;

namespace SmcRobot.Desktop.Link;

/// <summary>A serial port of the PC.</summary>
public sealed class SerialChannel : IChannel
{
    private IDisposable? _lock;
    private SerialPort? _port;
    private StreamChannel _stream;

    /// <exception cref="InputException">There is no such serial port.</exception>
    /// <exception cref="LinkException">It is busy, or not the user's to open.</exception>
    public SerialChannel(string name)
    {
        Name = name;
        _stream = Open();
    }

    public string Name { get; }

    public TimeSpan Now => _stream.Now;

    public void Write(ReadOnlySpan<byte> bytes) => _stream.Write(bytes);

    public byte[] Read(TimeSpan timeout) => _stream.Read(timeout);

    public void Reopen()
    {
        Dispose();
        try
        {
            _stream = Open();
        }
        catch (InputException error)
        {
            throw new LinkException(error.Message, error);
        }
    }

    public void Dispose()
    {
        if (_port is not null)
        {
            _stream.Dispose();
            _port.Dispose();
            _port = null;
        }

        _lock?.Dispose();
    }

    /// <summary>For a message: the serial ports that exist.</summary>
    internal static string PortsPresent() =>
        SerialPort.GetPortNames() is [_, ..] ports ? $"this PC has {string.Join(", ", ports.Order())}" : "this PC has none plugged in";

    // Other ports, such as socat's, may have no DTR to set.
    private static bool IsUsbPortOfLinux(string name)
    {
        string device = OperatingSystem.IsLinux() ? File.ResolveLinkTarget(name, returnFinalTarget: true)?.FullName ?? name : "";
        return device.StartsWith("/dev/ttyUSB", StringComparison.Ordinal) || device.StartsWith("/dev/ttyACM", StringComparison.Ordinal);
    }

    private StreamChannel Open()
    {
        bool exists = OperatingSystem.IsWindows()
            ? SerialPort.GetPortNames().Contains(Name, StringComparer.OrdinalIgnoreCase)
            : File.Exists(Name) && (File.ResolveLinkTarget(Name, returnFinalTarget: true)?.Exists ?? true);
        if (!exists)
        {
            throw new InputException($"{Name}: no such port; {PortsPresent()}");
        }

        // RTS without DTR resets a DevKit through its USB connector. Linux raises both as it opens a port, and .NET then sets DTR
        // first. So there DTR stays on until RTS is off.
        bool raisesBoth = IsUsbPortOfLinux(Name);
        var port = new SerialPort(Name, Protocol.BaudRate) { DtrEnable = raisesBoth, RtsEnable = false, WriteTimeout = 60 };

        // With no timeout, some of Windows' CH340 drivers return an empty read at once, which .NET reports as a failure.
        port.ReadTimeout = OperatingSystem.IsWindows() ? 500 : SerialPort.InfiniteTimeout;
        try
        {
            _lock = PortLock.Take(Name);
            port.Open();
            if (raisesBoth)
            {
                port.DtrEnable = false;
            }

            port.DiscardInBuffer();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            port.Dispose();
            _lock?.Dispose();
            throw Explain(error);
        }

        _port = port;
        return new StreamChannel(Name, port.BaseStream, port.BaseStream);
    }

    private Exception Explain(Exception error) => error switch
    {
        UnauthorizedAccessException when OperatingSystem.IsWindows() || error.GetBaseException().Message.Contains("busy") =>
            new LinkException($"{Name}: the port is busy; close the other program that has it open", error),
        UnauthorizedAccessException when error.GetBaseException().Message.Contains("denied") =>
            new LinkException($"{Name}: permission denied; on Linux, join the group that owns the port, usually dialout", error),
        _ => new InputException($"{Name}: not a serial port: {error.GetBaseException().Message}; {PortsPresent()}", error),
    };
}
