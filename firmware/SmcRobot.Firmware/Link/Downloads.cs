using SmcRobot.Core.Link;
using SmcRobot.Firmware.Drivers;
using SmcRobot.Firmware.Storage;

namespace SmcRobot.Firmware.Link;

/// <summary>Gives the host a <see cref="StoredItem"/>, a piece at a time.</summary>
internal sealed class Downloads
{
    private readonly Session _session;
    private readonly StoredSetup _setup;
    private readonly FlashStore _lastRecord;
    private readonly StoredLegs _legs;
    private readonly ExceptionLog _exceptions;
    private readonly Lidar? _lidar;
    private readonly byte[] _nothing = new byte[0];
    private byte[] _lidarBytes;

    internal Downloads(Session session, StoredSetup setup, FlashStore lastRecord, StoredLegs legs, ExceptionLog exceptions, Lidar? lidar)
    {
        _session = session;
        _setup = setup;
        _lastRecord = lastRecord;
        _legs = legs;
        _exceptions = exceptions;
        _lidar = lidar;
        _lidarBytes = _nothing;
    }

    internal Refusal WritePiece(FrameReader request, FrameWriter reply)
    {
        var item = (StoredItem)request.ReadByte();
        int offset = request.ReadInt32();
        byte[]? inMemory = item switch
        {
            StoredItem.Settings => _session.Show(_setup.Settings),
            StoredItem.LidarBytes => LidarBytes(isFirstPiece: offset == 0),
            StoredItem.Exception => _exceptions.ToBytes(),
            _ => null,
        };
        if (StoreOf(item) is not FlashStore store)
        {
            return Refusal.Invalid;
        }

        int total = inMemory == null ? store.Length : inMemory.Length;
        if (request.Length != 5 || offset < 0 || offset > total)
        {
            return Refusal.Invalid;
        }

        int count = total - offset < Protocol.PieceBytes ? total - offset : Protocol.PieceBytes;
        reply.WriteInt32(total);
        if (inMemory == null)
        {
            byte[] piece = new byte[count];
            reply.WriteBytes(piece, 0, store.Read(offset, piece, 0, count));
        }
        else
        {
            reply.WriteBytes(inMemory, offset, count);
        }

        // The heap is needed for runs.
        if (offset + count == total)
        {
            _lidarBytes = _nothing;
        }

        return Refusal.None;
    }

    private byte[] LidarBytes(bool isFirstPiece)
    {
        if (isFirstPiece && _lidar is Lidar lidar)
        {
            _lidarBytes = lidar.TakeRawBytes();
        }

        return _lidarBytes;
    }

    // For what is sent from memory, any store will do.
    private FlashStore? StoreOf(StoredItem item)
    {
        int leg = item - StoredItem.FirstLegRecord;
        return item switch
        {
            StoredItem.Settings or StoredItem.LidarBytes or StoredItem.Exception or StoredItem.Record => _lastRecord,
            StoredItem.Mission => _setup.MissionStore,
            StoredItem.Legs => _legs.PlanStore,
            _ => leg is >= 0 and < LegPlan.MostLegs ? _legs.RecordStore(leg) : null,
        };
    }
}
