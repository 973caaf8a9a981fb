using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace SmcRobot.Live;

/// <summary>Lets in programs on this PC and the server's own page. Everyone else needs the token.</summary>
internal sealed class Gate
{
    private const string Advice = "use the address with ?token= that `smc-robot live` printed";

    /// <summary>New at each start. Its 80 bits cannot be guessed over a network, and can still be typed on a phone.</summary>
    public string Token { get; } = RandomNumberGenerator.GetString("abcdefghijkmnpqrstuvwxyz23456789", 16);

    /// <returns>Why the request is refused, or null if it may pass.</returns>
    public string? Objection(HttpContext context)
    {
        HttpRequest request = context.Request;
        if (request.Query.TryGetValue("token", out var token))
        {
            bool isRight = CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(token.ToString()), Encoding.UTF8.GetBytes(Token));
            return isRight ? null : $"The token is wrong, or from an earlier start; {Advice}.";
        }

        if (!IsLoopback(context.Connection.RemoteIpAddress))
        {
            return $"Another device needs the token; {Advice}.";
        }

        // A web site can point its own name at this PC, and would then pass as the server's own page.
        if (!IsLoopback(request.Host.Host))
        {
            return $"A Host other than localhost needs the token; {Advice}.";
        }

        // Any page in this PC's browser can open a WebSocket here, but the browser says where that page came from.
        string own = $"http://{request.Host}";
        bool isOwnOrNoPage = request.Headers.Origin.All(origin => own.Equals(origin, StringComparison.OrdinalIgnoreCase));
        return isOwnOrNoPage ? null : $"A page from another Origin needs the token; {Advice}.";
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out var address) && IsLoopback(address));

    private static bool IsLoopback(IPAddress? address) =>
        address is not null && IPAddress.IsLoopback(address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address);
}
