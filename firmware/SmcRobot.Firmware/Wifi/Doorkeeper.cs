using System;
using SmcRobot.Core.Link;

namespace SmcRobot.Firmware.Wifi;

/// <summary>
/// Decides which datagrams count. There is one session at a time, and only a fresh, signed request with the ticket on offer replaces it.
/// The ticket is then used up, so nothing that was overheard can open a session, in this boot or in another.
/// </summary>
internal sealed class Doorkeeper
{
    // On an ESP32 this is the chip's own generator, which takes its noise from the radio.
    private readonly Random _random = new();
    private long _offered;
    private int _counter;

    internal Doorkeeper() => _offered = NewTicket();

    internal bool HasSession { get; private set; }

    internal long Ticket { get; private set; }

    internal long Nonce { get; private set; }

    /// <summary>The ticket for a host that knocks. One that has the session is told so, by getting its own again.</summary>
    internal long TicketFor(long nonce) => HasSession && nonce == Nonce ? Ticket : _offered;

    /// <summary>Whether a request is to be acted on. Only then does anything change here.</summary>
    internal bool Admit(Datagram request, int clock)
    {
        long ticket = request.Ticket;
        long nonce = request.Nonce;
        int counter = request.Counter;
        int age = clock - request.Clock;
        bool isFresh = age >= 0 && age <= WifiProtocol.OldestEchoMilliseconds;
        bool isNext = HasSession && ticket == Ticket && nonce == Nonce && counter - _counter > 0;
        bool opens = ticket == _offered;

        // The signature costs the most, so it comes last.
        if (!isFresh || !(isNext || opens) || !request.Verify())
        {
            return false;
        }

        if (opens)
        {
            HasSession = true;
            Ticket = ticket;
            Nonce = nonce;
            _offered = NewTicket();
        }

        _counter = counter;
        return true;
    }

    private long NewTicket()
    {
        byte[] bytes = new byte[sizeof(long)];
        _random.NextBytes(bytes);
        return BitConverter.ToInt64(bytes, 0);
    }
}
