using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using SmcRobot.Desktop.Files;

namespace SmcRobot.Desktop.Suites;

/// <summary>A suite's verdicts as JUnit XML, which CI systems read. Each run is a test case.</summary>
internal static class JUnitFile
{
    public static void Write(string path, string suite, IReadOnlyList<Verdict> verdicts) => OutputFile.Write(path, stream =>
    {
        using var writer = XmlWriter.Create(stream, new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false) });
        var cases = new XElement("testsuite", TotalsOf(suite, verdicts), CountOf("skipped", VerdictKind.Skipped, verdicts));
        cases.Add(verdicts.Select(verdict => CaseOf(suite, verdict)));
        new XDocument(new XElement("testsuites", TotalsOf(suite, verdicts), cases)).Save(writer);
    });

    private static XAttribute[] TotalsOf(string suite, IReadOnlyList<Verdict> verdicts) =>
    [
        new("name", Legal(suite)),
        new("tests", verdicts.Count),
        CountOf("failures", VerdictKind.Failed, verdicts),
        CountOf("errors", VerdictKind.Error, verdicts),
        TimeOf(verdicts.Sum(verdict => verdict.Seconds)),
    ];

    private static XElement CaseOf(string suite, Verdict verdict)
    {
        string? element = verdict.Kind switch
        {
            VerdictKind.Failed => "failure",
            VerdictKind.Error => "error",
            VerdictKind.Skipped => "skipped",
            _ => null,
        };
        var message = new XAttribute("message", Legal(string.Join("; ", verdict.Reasons)));
        string[] notes = [.. verdict.Warnings, .. verdict.Report is null ? Array.Empty<string>() : [$"[[ATTACHMENT|{verdict.Report}]]"]];
        return new XElement(
            "testcase",
            new XAttribute("name", Legal(verdict.Name)),
            new XAttribute("classname", Legal(suite)),
            TimeOf(verdict.Seconds),
            element is null ? null : new XElement(element, message, Legal(string.Join('\n', verdict.Reasons))),
            notes.Length == 0 ? null : new XElement("system-out", Legal(string.Join('\n', notes))));
    }

    private static XAttribute CountOf(string name, VerdictKind kind, IReadOnlyList<Verdict> verdicts) =>
        new(name, verdicts.Count(verdict => verdict.Kind == kind));

    private static XAttribute TimeOf(double seconds) => new("time", seconds.ToString("0.000", CultureInfo.InvariantCulture));

    // XML cannot hold most control characters, even escaped.
    private static string Legal(string text) => string.Concat(
        text.EnumerateRunes().Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune : Rune.ReplacementChar));
}
