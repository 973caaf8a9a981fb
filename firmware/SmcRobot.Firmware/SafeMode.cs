using System;
using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.Firmware.Drivers;
using SmcRobot.Firmware.Link;
using SmcRobot.Firmware.Storage;

namespace SmcRobot.Firmware;

/// <summary>
/// All that runs after a driver has thrown at boot. No motor can be driven, and the heartbeat stays still. A host can read the cause,
/// fetch what is stored, and save other settings for the next reset.
/// </summary>
internal sealed class SafeMode : IFirmware
{
    private readonly Session _session = new();
    private readonly StoredSetup _setup;
    private readonly HostLink _link;
    private readonly Uploads _uploads;
    private readonly Downloads _downloads;

    internal SafeMode(StoredSetup setup, HostLink link, Exception cause)
    {
        var exceptions = new ExceptionLog();
        exceptions.Note(cause);
        var legs = new StoredLegs();
        _setup = setup;
        _link = link;
        _uploads = new Uploads(setup, legs);
        _downloads = new Downloads(_session, setup, new FlashStore(RecordKeeper.StoreName), legs, exceptions, lidar: null);
    }

    public void RunPeriod()
    {
        Clock.SleepToNextTick();
        if (_link.TryReceive(Protocol.LongestPayload, LinkServer.RestingEffort))
        {
            _link.BeginReply();
            _link.EndReply(TryToCarryOut(_link.Received, _link.Reply), Fault.Exception);
        }

        _link.Send();
    }

    private Refusal TryToCarryOut(FrameReader request, FrameWriter reply)
    {
        try
        {
            return (Request)request.Kind switch
            {
                Request.Hello => Hello(request, reply),
                Request.Stop => Refusal.None,
                _ when !_session.IsOpen => Refusal.NoSession,
                Request.Status => WriteStatus(reply),
                Request.Upload => _uploads.AddPiece(request),
                Request.Download => _downloads.WritePiece(request, reply),
                Request.SaveSettings => _uploads.SaveSettings(),
                _ => Refusal.Faulted,
            };
        }
        catch (Exception)
        {
            // The cause that matters is the boot's.
            return Refusal.Failed;
        }
    }

    private Refusal Hello(FrameReader request, FrameWriter reply)
    {
        _session.Open(request, reply);
        return Refusal.None;
    }

    private Refusal WriteStatus(FrameWriter reply)
    {
        StatusReport.WriteState(reply, Activity.Idle, Fault.Exception, StatusReport.NoticesOf(_setup) | Notices.BootFailed, volts: 0f);
        return Refusal.None;
    }
}
