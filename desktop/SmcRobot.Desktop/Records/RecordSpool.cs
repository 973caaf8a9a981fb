using SmcRobot.Core;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Desktop.Scanning;

namespace SmcRobot.Desktop.Records;

/// <summary>
/// The whole record of a run, as the PC keeps it while the run goes on. Each block goes to a temporary file as it fills, so memory
/// does not grow with the run.
/// </summary>
internal sealed class RecordSpool : IDisposable
{
    // Most runs are short, and need no file.
    private const int MostBytesInMemory = 1 << 20;

    private readonly Recorder _recorder;
    private Stream _chunks = new MemoryStream();

    public RecordSpool(RecordSetup setup, int leftCount, int rightCount)
    {
        int period = Protocol.PeriodOf(setup.Mission.Control);
        _recorder = new Recorder(keptBytes: 0, stateLength: 0, setup.HasSensorBytes, period, leftCount, rightCount);
        _chunks.Write(RecordFormat.Preamble(setup.Version));
        _chunks.Write(Chunk.BytesOf(RecordFormat.SetupChunk, setup.ToParts(setup.Version, _recorder.Newest).Join()));
    }

    public bool IsInAFile => _chunks is FileStream;

    public bool IsChecksumDue => _recorder.IsChecksumDue;

    public void Add(Readings readings) => WithRoom().Add(readings);

    public void AddChecksum(int checksum) => WithRoom().AddChecksum(checksum);

    public void AddFallBack(int period) => WithRoom().AddFallBack(period);

    /// <summary>The record so far.</summary>
    /// <param name="totals">Null leaves the record cut off.</param>
    /// <param name="lidar">The lidar's whole stream, if the board forwarded it.</param>
    public byte[] ToBytes(RunTotals? totals, params IEnumerable<LidarPiece> lidar)
    {
        IEnumerable<byte> stream = lidar.SelectMany(LidarChunk.BytesOf);
        byte[] end = [.. NewestBlock(), .. stream, .. totals is null ? [] : Chunk.BytesOf(RecordFormat.TotalsChunk, totals.ToBytes())];
        var bytes = new byte[_chunks.Length + end.Length];
        _chunks.Position = 0;
        _chunks.ReadExactly(bytes, 0, (int)_chunks.Length);
        end.CopyTo(bytes, _chunks.Length);
        return bytes;
    }

    public void Dispose() => _chunks.Dispose();

    private byte[] NewestBlock() => Chunk.BytesOf(RecordFormat.BlockChunk, _recorder.Newest.ToParts().Join());

    private Recorder WithRoom()
    {
        if (_recorder.IsBlockFull)
        {
            _chunks.Write(NewestBlock());
            _recorder.BeginBlock();
            if (_chunks is MemoryStream { Length: > MostBytesInMemory } memory)
            {
                _chunks = ScratchFile.Create();
                memory.WriteTo(_chunks);
            }
        }

        return _recorder;
    }
}
