using System.Text.RegularExpressions;

namespace SmcRobot.Tests;

/// <summary>
/// The folders of a project import one way. A released type keeps its namespace wherever its file lies, so this goes by the
/// types that each file names, not by its using lines alone. A file at a project's top counts as a folder of its own.
/// </summary>
public class ImportTests
{
    private static readonly string[] Tops = ["shared", "firmware", "desktop"];

    public static TheoryData<string> Projects =>
    [
        .. from top in Tops
           from project in Directory.GetDirectories(Repository.PathOf(top), "SmcRobot.*")
           select $"{top}/{Path.GetFileName(project)}",
    ];

    [Theory]
    [MemberData(nameof(Projects))]
    public void TheFoldersOfAProjectImportOneWay(string project)
    {
        string root = Repository.PathOf(project);
        SourceFile[] files =
        [
            .. from path in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
               let file = new SourceFile(Path.GetRelativePath(root, path), File.ReadAllText(path))
               where file.Folder is not ("bin" or "obj")
               select file,
        ];

        string[] circles = [.. ImportsInCircles(files)];

        Assert.True(circles.Length == 0, string.Join('\n', circles));
    }

    [Fact]
    public void ACircleIsFoundWhateverTheNamespaces()
    {
        SourceFile[] files =
        [
            new("A/First.cs", "namespace Same;\nclass First { Second Next; }"),
            new("B/Second.cs", "using Other;\nnamespace Same;\nclass Second { int Size = Third.Size; }"),
            new("C/Third.cs", "using Same;\nnamespace Other;\nclass Third : First { } // Fourth is not named here."),
            new("D/Fourth.cs", "namespace Same;\nclass Fourth { First Next; }"),
        ];

        Assert.Equal(
            ["A -> B: First.cs names Second", "B -> C: Second.cs names Third", "C -> A: Third.cs names First"], ImportsInCircles(files));
    }

    private static IEnumerable<string> ImportsInCircles(SourceFile[] files)
    {
        var declarers = files.SelectMany(file => file.Types, (file, type) => (type, file)).ToLookup(each => each.type, each => each.file);
        var imports = (
            from file in files
            from name in file.Names
            from declarer in declarers[name]
            where declarer.Folder != file.Folder && file.Sees(declarer) && (file.IsInAFolder || declarer.IsInAFolder)
            select (From: file.Folder, To: declarer.Folder, Why: $"{file.Name} names {name}")).ToArray();
        var next = imports.Select(import => (import.From, import.To)).Distinct().ToLookup(import => import.From, import => import.To);

        bool Leads(string from, string to, HashSet<string> seen) =>
            from == to || (seen.Add(from) && next[from].Any(on => Leads(on, to, seen)));

        return imports.GroupBy(import => (import.From, import.To), import => import.Why)
            .Where(step => Leads(step.Key.To, step.Key.From, []))
            .Select(step => $"{step.Key.From} -> {step.Key.To}: {string.Join(", ", step.Take(4))}");
    }

    private sealed class SourceFile(string path, string text)
    {
        // Comments, strings without code in them, and using lines.
        private const string NoCode = @"//.*|(?<!\$)""(?:\\.|[^""\\\n])*""|\busing [\w.]+;";

        // After "new", "is" or a class's colon, or before a dot, a variable's name, or the end of a list of types.
        private const string TypeName = @"(?<=\b(?:new|is|as) |\w : )([A-Z]\w*)|(?<![.\w])([A-Z]\w*)(?=\??(?:\[\])*(?:[.>]| [\w@]))";

        public string Folder { get; } = path.Split('/', '\\')[0];

        public string Name { get; } = Path.GetFileName(path);

        public bool IsInAFolder => Folder != Name;

        public string[] Types { get; } = All(text, @"(?m)^(?:[a-z]+ )*(?:class|struct|record|interface|enum) ([A-Z]\w*)");

        public string[] Names { get; } = All(Regex.Replace(text, NoCode, ""), TypeName);

        private string Namespace { get; } = All(text, @"(?m)^namespace ([\w.]+);").FirstOrDefault("");

        private string[] Usings { get; } = All(text, @"(?m)^using ([\w.]+);");

        public bool Sees(SourceFile other) => Usings.Contains(other.Namespace) || $"{Namespace}.".StartsWith($"{other.Namespace}.");

        private static string[] All(string text, string pattern) =>
            [.. Regex.Matches(text, pattern).Select(match => match.Groups.Values.Last(group => group.Success).Value).Distinct()];
    }
}
