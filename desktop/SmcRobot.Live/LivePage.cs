using Microsoft.AspNetCore.Http;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Reports;

namespace SmcRobot.Live;

/// <summary>The page, in one piece. It holds nothing of the robot or the user's files, and learns all that through rosbridge.</summary>
internal static class LivePage
{
    private static readonly string[] SharedScripts = ["zoom.js", "plan.js", "map.js", "floor.js"];
    private static readonly string[] OwnScripts = ["ros.js", "controls.js", "pointing.js", "view.js", "panel.js", "live.js"];

    private static readonly string Html = new HtmlPage("SmcRobot live", Own("live.html"))
    {
        Style = Own("live.css"),
        Scripts = [.. SharedScripts.Select(Embedded.Text), .. OwnScripts.Select(Own)],
        MayConnect = true,
    }.ToHtml();

    public static Task WriteAsync(HttpResponse response)
    {
        response.ContentType = "text/html; charset=utf-8";

        // In another site's frame, a visitor's clicks could be led onto the map. The address may hold the token.
        response.Headers.ContentSecurityPolicy = "frame-ancestors 'none'";
        response.Headers["Referrer-Policy"] = "no-referrer";
        response.Headers.CacheControl = "no-store";
        return response.WriteAsync(Html);
    }

    private static string Own(string fileName) => Embedded.Text(fileName, typeof(LivePage).Assembly);
}
