using System.Threading.Channels;

namespace SmcRobot.Live.Bridge;

/// <summary>What waits to be sent to one peer. Adding never waits: a slow peer loses its oldest messages of each kind.</summary>
internal sealed class Outbox
{
    // Room for a client that starts by making all its calls at once.
    private const int MostAnswers = 64;

    // Enough to ride out a pause of half a second, and little enough that what arrives is still news.
    private const int MostOfATopic = 10;

    private readonly List<(Topic? Topic, Packet Packet)> _waiting = [];
    private readonly Channel<bool> _bell = Channel.CreateBounded<bool>(1);

    /// <param name="topic">Null for an answer.</param>
    public void Add(Topic? topic, Packet packet)
    {
        int most = topic is null ? MostAnswers : topic.IsLatched ? 1 : MostOfATopic;
        lock (_waiting)
        {
            if (_waiting.Count(each => each.Topic == topic) >= most)
            {
                _waiting.RemoveAt(_waiting.FindIndex(each => each.Topic == topic));
            }

            _waiting.Add((topic, packet));
        }

        _bell.Writer.TryWrite(true);
    }

    public async Task<Packet> TakeAsync(CancellationToken cancel)
    {
        while (true)
        {
            lock (_waiting)
            {
                if (_waiting is [var oldest, ..])
                {
                    _waiting.RemoveAt(0);
                    return oldest.Packet;
                }
            }

            await _bell.Reader.ReadAsync(cancel);
        }
    }
}
