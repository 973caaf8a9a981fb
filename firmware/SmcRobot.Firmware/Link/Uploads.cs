using SmcRobot.Core.Configuration;
using SmcRobot.Core.Encoding;
using SmcRobot.Core.Link;
using SmcRobot.Firmware.Storage;

namespace SmcRobot.Firmware.Link;

/// <summary>Gathers something too long for a frame. Nothing changes until a request takes it whole.</summary>
internal sealed class Uploads
{
    // A mission, and the settings that a simulated run brings with it.
    private const int LongestUpload = MissionFormat.MaximumLength + MissionFormat.MaximumExtension + 1024;

    private readonly StoredSetup _setup;
    private readonly StoredLegs _legs;
    private readonly byte[] _nothing = new byte[0];
    private byte[] _upload;
    private int _received;

    internal Uploads(StoredSetup setup, StoredLegs legs)
    {
        _setup = setup;
        _legs = legs;
        _upload = _nothing;
    }

    internal Refusal AddPiece(FrameReader request)
    {
        int count = request.Length - 4;
        int total = request.ReadUInt16();
        int offset = request.ReadUInt16();
        if (count > 0 && offset == 0 && total <= LongestUpload)
        {
            Take();
            _upload = new byte[total];
        }

        if (count <= 0 || total != _upload.Length || offset > _received || count > total - offset)
        {
            return Refusal.Invalid;
        }

        // A piece may come again, since Wi-Fi repeats several as one.
        request.ReadBytes(_upload, offset, count);
        _received = offset + count > _received ? offset + count : _received;
        return Refusal.None;
    }

    /// <summary>The upload, which is then forgotten. It is empty unless every piece came.</summary>
    internal byte[] Take()
    {
        byte[] upload = _received == _upload.Length ? _upload : _nothing;
        _upload = _nothing;
        _received = 0;
        return upload;
    }

    internal Refusal SaveSettings()
    {
        if (Session.Accept(Take(), _setup.Settings) is not Settings settings)
        {
            return Refusal.Invalid;
        }

        _setup.SaveSettings(settings);
        return Refusal.None;
    }

    internal Refusal SaveMission()
    {
        byte[] upload = Take();
        if (MissionFormat.Read(ReaderOf(upload)) == null)
        {
            return Refusal.Invalid;
        }

        _setup.SaveMission(upload);
        _legs.CancelWaiting();
        return Refusal.None;
    }

    internal Refusal SaveLegs()
    {
        if (LegPlan.Read(Take()) is not LegPlan plan)
        {
            return Refusal.Invalid;
        }

        _legs.Save(plan);
        return Refusal.None;
    }

    /// <summary>Takes the upload as a mission, with settings before it if they are asked for.</summary>
    internal Mission? TakeMission(bool withSettings, out Settings? settings)
    {
        ByteReader reader = ReaderOf(Take());
        settings = withSettings ? SettingsFormat.Read(reader) : null;
        return MissionFormat.Read(reader);
    }

    private static ByteReader ReaderOf(byte[] bytes) => new(bytes, 0, bytes.Length);
}
