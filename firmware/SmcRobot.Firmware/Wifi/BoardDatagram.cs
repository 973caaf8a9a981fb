using System.Security.Cryptography;
using SmcRobot.Core.Link;

namespace SmcRobot.Firmware.Wifi;

/// <summary>A datagram that the runtime's native code signs.</summary>
internal sealed class BoardDatagram : Datagram
{
    private readonly byte[] _key;

    internal BoardDatagram(byte[] key) => _key = key;

    public override byte[] Hash(byte[] bytes) => HMACSHA256.HashData(_key, bytes);
}
