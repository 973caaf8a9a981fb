using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Recording;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Desktop.Records.Cores;

/// <summary>This release's controller.</summary>
internal sealed class CurrentCore : ICore
{
    private readonly Controller _controller;

    public CurrentCore(Settings settings, Mission mission, CoreStart start)
    {
        if (start.State is null)
        {
            _controller = new Controller(settings, mission);
            _controller.Start(start.LeftCount, start.RightCount);
        }
        else
        {
            _controller = RecordedRun.Resume(settings, mission, start.Period, start.State, start.LeftCount, start.RightCount);
        }
    }

    public float[] State
    {
        get
        {
            var state = new float[_controller.FullStateLength];
            _controller.SaveState(state);
            return state;
        }
    }

    public int Checksum => _controller.Checksum;

    public ControlSample Sample => ControlSample.Of(_controller);

    public void Step(Readings readings) => _controller.Step(readings);

    public void Abort(Fault fault) => _controller.Abort(fault);
}
