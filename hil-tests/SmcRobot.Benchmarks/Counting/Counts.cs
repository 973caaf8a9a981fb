namespace SmcRobot.Benchmarks.Counting;

/// <summary>Instructions, and how many of them are of the kinds that cost the interpreter most.</summary>
internal readonly record struct Counts(long Instructions, long FieldUses, long Calls, long LibraryCalls)
{
    public static Counts operator +(Counts a, Counts b) =>
        new(a.Instructions + b.Instructions, a.FieldUses + b.FieldUses, a.Calls + b.Calls, a.LibraryCalls + b.LibraryCalls);
}
