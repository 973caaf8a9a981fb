using System.Diagnostics;
using SmcRobot.Desktop;

namespace SmcRobot.Live.Bridge;

/// <summary>The topics that one peer takes. It may subscribe to one several times, and still gets each message once.</summary>
internal sealed class Subscriptions(Outbox outbox)
{
    private const int Most = 100;

    private readonly List<Subscription> _all = [];
    private readonly Dictionary<Topic, long> _lastSent = [];

    /// <param name="throttleMilliseconds">The least time between two messages.</param>
    public void Add(Topic topic, string id, Form form, double throttleMilliseconds)
    {
        lock (_all)
        {
            _all.RemoveAll(each => each.Topic == topic && each.Id == id);
            if (_all.Count >= Most)
            {
                throw new InputException($"a client may have at most {Most} subscriptions");
            }

            _all.Add(new Subscription(topic, id, form, topic.IsLatched ? 0 : throttleMilliseconds));
        }
    }

    /// <param name="id">Empty ends all of the topic's subscriptions.</param>
    public void Remove(string topic, string id)
    {
        lock (_all)
        {
            _all.RemoveAll(each => each.Topic.Name == topic && (id == "" || each.Id == id));
        }
    }

    public void Offer(Publication publication)
    {
        Topic topic = publication.Topic;
        lock (_all)
        {
            double waited = Stopwatch.GetElapsedTime(_lastSent.GetValueOrDefault(topic)).TotalMilliseconds;
            if (_all.FindLast(each => each.Topic == topic && each.ThrottleMilliseconds <= waited) is { } due)
            {
                _lastSent[topic] = Stopwatch.GetTimestamp();
                outbox.Add(topic, publication.In(due.Form));
            }
        }
    }

    private sealed record Subscription(Topic Topic, string Id, Form Form, double ThrottleMilliseconds);
}
