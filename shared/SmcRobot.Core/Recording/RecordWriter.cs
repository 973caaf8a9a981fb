using System;
using SmcRobot.Core.Encoding;

namespace SmcRobot.Core.Recording;

/// <summary>Gives an ended run's record in small pieces, so that a board can save it and still answer its link.</summary>
public sealed class RecordWriter
{
    private const int PieceBytes = 256;

    private readonly RecordedRun _run;
    private readonly int _version;
    private bool _hasBegun;
    private int _chunksBegun;
    private ByteParts? _body;
    private int _part;
    private int _position;
    private uint _crc;

    /// <summary>Prepares to write this run's record.</summary>
    public RecordWriter(RecordedRun run)
    {
        _run = run;
        _version = run.IsForVersionOne ? RecordFormat.Version : run.Setup.Version;
    }

    /// <summary>The next piece, or null after the last.</summary>
    public byte[]? Next()
    {
        if (!_hasBegun)
        {
            _hasBegun = true;
            return RecordFormat.Preamble(_version);
        }

        if (_body == null)
        {
            return BeginNextChunk();
        }

        while (_part < _body.Count && _position == _body[_part].Length)
        {
            _part++;
            _position = 0;
        }

        return _part < _body.Count ? ContinueChunk(_body[_part]) : EndChunk();
    }

    // The setup, then each block, then the totals.
    private byte[]? BeginNextChunk()
    {
        Recorder recorder = _run.Recorder;
        if (_chunksBegun == 0)
        {
            return BeginChunk(RecordFormat.SetupChunk, _run.Setup.ToParts(_version, recorder.BlockAt(0)));
        }

        int block = _chunksBegun - 1;
        if (block < recorder.BlockCount)
        {
            return BeginChunk(RecordFormat.BlockChunk, recorder.BlockAt(block).ToParts());
        }

        var totals = new ByteParts();
        totals.Add(_run.Totals.ToBytes());
        return block == recorder.BlockCount ? BeginChunk(RecordFormat.TotalsChunk, totals) : null;
    }

    private byte[] BeginChunk(int kind, ByteParts body)
    {
        _body = body;
        _part = 0;
        _position = 0;
        _chunksBegun++;

        var piece = new byte[RecordFormat.ChunkHeaderBytes];
        var writer = new ByteWriter(piece);
        writer.WriteByte(kind);
        writer.WriteUInt16(body.Length);
        _crc = Crc32.Compute(piece, 0, piece.Length);
        return piece;
    }

    private byte[] ContinueChunk(byte[] part)
    {
        var piece = new byte[part.Length - _position < PieceBytes ? part.Length - _position : PieceBytes];
        Array.Copy(part, _position, piece, 0, piece.Length);
        _position += piece.Length;
        _crc = Crc32.Compute(piece, 0, piece.Length, _crc);
        return piece;
    }

    private byte[] EndChunk()
    {
        _body = null;
        var piece = new byte[RecordFormat.ChunkCrcBytes];
        new ByteWriter(piece).WriteInt32((int)_crc);
        return piece;
    }
}
