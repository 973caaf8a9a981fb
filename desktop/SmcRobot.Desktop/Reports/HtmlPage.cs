using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using SmcRobot.Desktop.Files;

namespace SmcRobot.Desktop.Reports;

/// <summary>The frame of a page: one file with its style, script and data inside, which may load nothing else.</summary>
/// <param name="Body">HTML, with users' text already through <see cref="Text"/>.</param>
internal sealed record HtmlPage(string Title, string Body)
{
    /// <summary>What the scripts draw. The serializer escapes angle brackets, so it cannot end its element.</summary>
    public object? Data { get; init; }

    /// <summary>CSS, which follows what all pages share.</summary>
    public string Style { get; init; } = "";

    /// <summary>JavaScript, which runs after the charts' own.</summary>
    public IEnumerable<string> Scripts { get; init; } = [];

    /// <summary>Whether it may open a connection to the server that it came from.</summary>
    public bool MayConnect { get; init; }

    /// <summary>A report, whose scripts are files of Reports/Page.</summary>
    public static string Of(string title, string body, object data, params string[] scripts) =>
        new HtmlPage(title, body) { Data = data, Scripts = scripts.Select(Embedded.Text) }.ToHtml();

    public string ToHtml()
    {
        string script = string.Join('\n', [Embedded.Text("axis.js"), Embedded.Text("chart.js"), .. Scripts]);
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        string policy = $"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{hash}'"
            + (MayConnect ? "; connect-src 'self'" : "");
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <title>{Text(Title)}</title>
            <link rel="icon" href="data:,">
            <style>{Embedded.Text("report.css")}{Style}</style>
            </head>
            <body>
            {Body}
            <noscript><p class="warning">The figures need JavaScript.</p></noscript>
            <script id="data" type="application/json">{JsonSerializer.Serialize(Data, JsonSerializerOptions.Web)}</script>
            <script type="module">{script}</script>
            </body>
            </html>

            """;
    }

    public static string Text(string? text) => WebUtility.HtmlEncode(text ?? "");

    /// <summary>Each text in an element of its own.</summary>
    public static string Each(string tag, IEnumerable<string> texts, string attributes = "") =>
        string.Concat(texts.Select(text => $"<{tag}{attributes}>{Text(text)}</{tag}>"));
}
