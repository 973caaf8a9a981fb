using System;
using System.Collections.Generic;
using System.Net;
using SmcRobot.Core.Link;

namespace SmcRobot.VirtualBoard.Wifi;

/// <summary>The network's side of a board's UDP port. Use it on the thread that steps the board.</summary>
internal sealed class Antenna
{
    // ESP-IDF's CONFIG_LWIP_UDP_RECVMBOX_SIZE. Later datagrams are dropped.
    private const int QueueLength = 6;

    private readonly Queue<(byte[] Bytes, IPEndPoint Sender)> _queue = new();
    private Chip? _boundBy;

    /// <summary>Told of each datagram that the board sends, and where it goes.</summary>
    internal event Action<byte[], IPEndPoint>? Sent;

    /// <summary>While false the board has no network: nothing arrives, and sending throws.</summary>
    internal bool IsJoined { get; set; } = true;

    internal bool HasDatagram => _queue.Count > 0;

    /// <summary>Does what `flash --wifi` does: stores a key's file, and restarts the board.</summary>
    internal static Antenna FitTo(Board board, byte[] keyFile)
    {
        board.Flash.Append(board.Flash.Create(WifiProtocol.KeyPathOnBoard), keyFile, 0, keyFile.Length);
        board.Reset();
        return board.Antenna;
    }

    internal void Deliver(byte[] datagram, IPEndPoint sender)
    {
        if (IsJoined && _boundBy is { IsPowered: true } && _queue.Count < QueueLength)
        {
            _queue.Enqueue((datagram, sender));
        }
    }

    internal void Bind(Chip chip)
    {
        _boundBy = chip;
        _queue.Clear();
    }

    internal (byte[] Bytes, IPEndPoint Sender) Take() => _queue.Dequeue();

    internal void Send(byte[] datagram, IPEndPoint to) => Sent?.Invoke(datagram, to);
}
