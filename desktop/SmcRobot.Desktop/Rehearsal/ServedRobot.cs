using System.IO.Pipes;
using System.Text.Json;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Rehearsal;

/// <summary>The virtual robot that `virtual-board` runs in another process.</summary>
internal sealed class ServedRobot : VirtualRobot
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly NamedPipeClientStream _bench;
    private readonly StreamReader _sights;

    public ServedRobot(VirtualPort port, IDisposable portLock)
        : base(portLock, port.ServedFloor)
    {
        _bench = Connect(port.BenchPipe);
        _sights = new StreamReader(_bench);
        NamedPipeClientStream link = Connect(port.LinkPipe);
        Line = new StreamChannel(Name, link, link);
    }

    public override string Description => "the virtual board that is running";

    protected override IChannel Line { get; }

    public override Sight Do(string word)
    {
        try
        {
            _bench.Write(System.Text.Encoding.UTF8.GetBytes(word + "\n"));
            return JsonSerializer.Deserialize<Sight>(_sights.ReadLine() ?? throw new EndOfStreamException());
        }
        catch (IOException error)
        {
            throw new LinkException($"{Name}: the virtual board was switched off", error);
        }
    }

    public override void Stage(Scenario scenario, string? source = null)
    {
        if (Located(source) is { } located)
        {
            Do(VirtualPort.StageWord + Uri.EscapeDataString(located));
        }
    }

    protected override void Close()
    {
        Line.Dispose();
        _sights.Dispose();
    }

    private static NamedPipeClientStream Connect(string name)
    {
        var pipe = new NamedPipeClientStream(".", name, PipeDirection.InOut, VirtualPort.Options);
        try
        {
            pipe.Connect(Patience);
            return pipe;
        }
        catch (Exception error) when (error is TimeoutException or IOException or UnauthorizedAccessException)
        {
            pipe.Dispose();
            throw new LinkException($"{VirtualPort.Name}: a virtual board is running, but does not answer; switch it off", error);
        }
    }
}
