using System.Text.RegularExpressions;

namespace SmcRobot.Tests.Manual;

public class LinkTests
{
    private static readonly string[] Pages =
    [
        Repository.PathOf("README.md"),
        .. new[] { "docs", "hardware", "hil-tests" }.SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.md")),
    ];

    [Fact]
    public void EveryLinkLeadsToAFileAndItsHeading()
    {
        IEnumerable<string> broken =
            from page in Pages
            from link in LinksOf(page)
            where !Leads(page, link)
            select $"{Path.GetRelativePath(Repository.Root, page)}: {link}";

        Assert.True(!broken.Any(), string.Join('\n', broken));
    }

    [Fact]
    public void TheReadmeListsEveryPage()
    {
        IEnumerable<string> listed = LinksOf(Pages[0]).Select(link => Repository.PathOf(link.Split('#')[0]));

        Assert.Empty(Pages.Skip(1).Except(listed));
    }

    private static IEnumerable<string> LinksOf(string page) =>
        Regex.Matches(File.ReadAllText(page), @"\]\((?!https?:)([^)\s]+)\)").Select(match => match.Groups[1].Value);

    private static bool Leads(string page, string link)
    {
        string[] parts = link.Split('#');
        string target = parts[0].Length == 0 ? page : Path.GetFullPath(parts[0], Path.GetDirectoryName(page));
        return Path.Exists(target) && (parts.Length == 1 || AnchorsOf(target).Contains(parts[1]));
    }

    // GitHub's rule: small letters, no punctuation, and a hyphen for each space.
    private static IEnumerable<string> AnchorsOf(string page) => File.ReadLines(page)
        .Where(line => line.StartsWith('#'))
        .Select(line => Regex.Replace(line.TrimStart('#', ' ').ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));
}
