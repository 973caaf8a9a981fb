using System;
using SmcRobot.Core.Link;
using SmcRobot.VirtualBoard;

namespace SmcRobot.CrossRuntime;

/// <summary>The least that can talk to a virtual board on either runtime. It writes out every reply's bytes.</summary>
internal sealed class ScriptedHost(Board board, LineWriter write)
{
    private const double PatienceSeconds = 2;

    private readonly FrameWriter _request = new();
    private readonly FrameReader _reply = new();
    private int _sequence;
    private Request _kind;

    /// <summary>Begins a request. Write its payload, then call <see cref="Send"/>.</summary>
    public FrameWriter Begin(Request kind)
    {
        _request.Begin((int)(_kind = kind), ++_sequence);
        return _request;
    }

    public FrameReader Send()
    {
        board.Serial.Send(_request.Buffer, 0, _request.Finish());
        FrameReader reply = _reply;
        bool Answered() =>
            reply.Find(board.Serial.Receive(reply.Buffer, reply.End, FrameReader.Capacity - reply.End), Protocol.LongestPayload, 1000);
        if (!board.RunUntil(Answered, PatienceSeconds))
        {
            throw new InvalidOperationException("no answer to request " + (int)_kind);
        }

        write((int)_kind + " " + BitConverter.ToString(reply.Buffer, 0, Protocol.HeaderBytes + reply.Length));
        return reply;
    }

    public FrameReader Ask(Request kind)
    {
        Begin(kind);
        return Send();
    }

    /// <summary>Sends the request that was begun, and writes out whatever comes in this time.</summary>
    public void SendAndListen(double seconds)
    {
        board.Serial.Send(_request.Buffer, 0, _request.Finish());
        board.RunFor(seconds);
        byte[] arrived = new byte[board.Serial.Available];
        board.Serial.Receive(arrived, 0, arrived.Length);
        write("unasked " + (arrived.Length == 0 ? "" : BitConverter.ToString(arrived)));
    }

    public void Greet(int version = Protocol.Version)
    {
        Begin(Request.Hello).WriteByte(version);
        Send();
    }

    public void Upload(byte[] bytes)
    {
        for (int offset = 0; offset < bytes.Length; offset += Protocol.PieceBytes)
        {
            FrameWriter request = Begin(Request.Upload);
            request.WriteUInt16(bytes.Length);
            request.WriteUInt16(offset);
            int left = bytes.Length - offset;
            request.WriteBytes(bytes, offset, left < Protocol.PieceBytes ? left : Protocol.PieceBytes);
            Send();
        }
    }

    public void Download(StoredItem item)
    {
        int total = 1;
        for (int offset = 0; offset < total; offset += Protocol.PieceBytes)
        {
            FrameWriter request = Begin(Request.Download);
            request.WriteByte((int)item);
            request.WriteInt32(offset);
            FrameReader reply = Send();
            total = reply.Kind == Protocol.Refused ? 0 : reply.ReadInt32();
        }
    }
}
