using Mono.Cecil;

namespace SmcRobot.Rewriter;

internal static class Program
{
    public static int Main(string[] arguments)
    {
        if (arguments is not [string folder, string listOfFiles])
        {
            Console.Error.WriteLine("usage: SmcRobot.Rewriter OUTPUT_FOLDER FILE_THAT_LISTS_THE_ASSEMBLIES");
            return 2;
        }

        using var assemblies = new AssemblySet(File.ReadAllLines(listOfFiles));
        ModuleDefinition[] ours = [.. assemblies.Modules.Where(module => module.Name.StartsWith("SmcRobot.", StringComparison.Ordinal))];
        var code = new OurCode(ours.SelectMany(module => module.GetTypes()));
        var remarks = new Remarks();

        int natives = NativeCalls.Rewrite(code, remarks);
        int inlined = Inliner.Rewrite(code, Inliner.Period, remarks);
        int dropped = Trimmer.Rewrite(code, ours.Select(module => module.EntryPoint).OfType<MethodDefinition>());
        UnreadFields.Rewrite(code);
        Directory.CreateDirectory(folder);
        Array.ForEach(ours, module => module.Write(Path.Combine(folder, module.Name)));

        // MSBuild and `smc-robot flash` know a warning by this form.
        remarks.Warnings.ToList().ForEach(warning => Console.WriteLine($"Rewriter : warning SMC1: {warning}"));
        remarks.Notes.ToList().ForEach(Console.WriteLine);
        Console.WriteLine($"Rewritten: {natives} calls go straight to natives, {inlined} are inlined, and {dropped} methods are dropped.");
        return 0;
    }
}
