using System.Diagnostics;
using SmcRobot.Live.Ros;

namespace SmcRobot.Live.Bridge;

/// <summary>The robot as ROS sees it: one table of topics and services, and the peers that share it. Any thread may publish.</summary>
internal sealed class Node(IEnumerable<Topic> outputs)
{
    public const string Name = "smc_robot";

    private static readonly Topic Rosout = new("/rosout", RosType.Of<Log>());

    // A client that repeats a mistake twenty times a second is worth one line in this time.
    private static readonly TimeSpan RepeatTime = TimeSpan.FromSeconds(2);

    private readonly Lock _lock = new();
    private readonly Dictionary<IPeer, Subscriptions> _peers = [];
    private readonly Dictionary<Topic, Publication> _latched = [];
    private (string Text, long Time) _lastError = ("", 0);

    public event Action<IPeer>? Left;

    public event Action<Log>? Logged;

    public IReadOnlyList<Topic> Outputs { get; } = [.. outputs, Rosout];

    /// <summary>Filled before the first peer joins, as are the services.</summary>
    public List<Input> Inputs { get; } = [];

    public List<Trigger> Services { get; } = [];

    public IEnumerable<Topic> AllTopics => Outputs.Concat(Inputs.Select(input => input.Topic));

    public void Join(IPeer peer, Subscriptions subscriptions)
    {
        lock (_lock)
        {
            _peers.Add(peer, subscriptions);
        }
    }

    public void Leave(IPeer peer)
    {
        lock (_lock)
        {
            _peers.Remove(peer);
        }

        Left?.Invoke(peer);
    }

    public void Publish(Topic topic, object message)
    {
        var publication = new Publication(topic, message);
        lock (_lock)
        {
            if (topic.IsLatched)
            {
                _latched[topic] = publication;
            }

            foreach (Subscriptions subscriptions in _peers.Values)
            {
                subscriptions.Offer(publication);
            }
        }
    }

    /// <summary>Gives a new subscriber what it has missed of a latched topic.</summary>
    public void CatchUp(Topic topic, Subscriptions subscriptions)
    {
        lock (_lock)
        {
            if (_latched.TryGetValue(topic, out Publication? last))
            {
                subscriptions.Offer(last);
            }
        }
    }

    /// <summary>Tells everyone, on /rosout.</summary>
    public void Say(byte level, string text)
    {
        var log = new Log(Stamp.Now(), level, Name, text, "", "", 0);
        Publish(Rosout, log);
        Logged?.Invoke(log);
    }

    /// <summary>Says why a peer's message was refused, unless that has just been said.</summary>
    public void Complain(string text)
    {
        lock (_lock)
        {
            if (text == _lastError.Text && Stopwatch.GetElapsedTime(_lastError.Time) < RepeatTime)
            {
                return;
            }

            _lastError = (text, Stopwatch.GetTimestamp());
        }

        Say(Log.Error, text);
    }
}
