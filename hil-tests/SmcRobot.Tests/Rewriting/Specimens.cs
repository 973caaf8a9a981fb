namespace SmcRobot.Tests.Rewriting;

/// <summary>Each line of the period is a way in which a careless copy of a method would change its meaning.</summary>
internal static class AwkwardCalls
{
    private static readonly Counter Shared = new();

    public static int Period(int input)
    {
        int changing = input;
        int addressed = input;
        Shared.Value = input;
        int hash = Difference(changing, changing += 3);
        hash = (31 * hash) + ReadAfterWriting(addressed, ref addressed) + addressed;
        hash = (31 * hash) + Halved(changing) + changing;
        hash = (31 * hash) + Difference(Shared.Next(), Shared.Next());
        hash = (31 * hash) + Reversed(Shared.Next(), Shared.Next());
        hash = (31 * hash) + Difference(input > 0 ? input : changing, input > 5 ? 1 : 2);
        hash = (31 * hash) + (input * SumUpTo(input & 7));
        hash = (31 * hash) + Named(input & 3) + LowByte((byte)input);
        hash = (31 * hash) + (Split(input, out int odd) ? odd : -odd);
        hash = (31 * hash) + ((input > 0 ? Shared : null)?.Next() ?? 7);
        return (31 * hash) + Ignoring(Shared.Next()) + Shared.Value;
    }

    private static int Difference(int first, int second) => first - second;

    private static int Reversed(int first, int second) => second - (2 * first);

    private static int Ignoring(int unused) => 1;

    private static int LowByte(byte value) => value + value;

    private static int ReadAfterWriting(int before, ref int same)
    {
        same += 100;
        return before;
    }

    private static int Halved(int value)
    {
        while (value > 4)
        {
            value /= 2;
        }

        return value;
    }

    private static int SumUpTo(int last)
    {
        int sum = 0;
        for (int term = 0; term <= last; term++)
        {
            sum += term;
        }

        return sum;
    }

    private static int Named(int choice) => choice switch { 0 => 11, 1 => 5, 2 => -3, _ => 8 };

    private static bool Split(int value, out int odd)
    {
        odd = value | 1;
        return value == odd;
    }

    private sealed class Counter
    {
        public string Description { get; } = "only for a PC";

        public object KeptAlive { get; } = new();

        public int Value { get; set; }

        public int Next() => Value = (3 * Value) + 1;
    }
}

internal static class HotAndCold
{
    private static readonly Function Squaring = new Square();

    public static int Period(int input)
    {
        int sum = Hot(Squaring, input) + Guarded(input) + Recursive(input) + WithStruct(input);
        if (input == 3)
        {
            sum += OnlyBeforeAllocating(sum);
            sum += new int[sum & 3].Length;
            sum += OnlyAfterAllocating(sum);
        }

        return sum;
    }

    public static int NeverCalled() => 0;

    private static int Hot(Function function, int value) => function.Of(value) + function.Of(value + 1);

    private static int OnlyBeforeAllocating(int value) => (3 * value) + (value / 7);

    private static int OnlyAfterAllocating(int value) => (5 * value) + (value / 7);

    private static int Recursive(int value) => value <= 0 ? 0 : value + Recursive(value - 1);

    private static int WithStruct(int value) => (int)TimeSpan.FromTicks(value).Ticks;

    private static int Guarded(int value)
    {
        try
        {
            return 100 / value;
        }
        catch (DivideByZeroException)
        {
            return -1;
        }
    }

    private abstract class Function
    {
        public abstract int Of(int value);
    }

    private sealed class Square : Function
    {
        public override int Of(int value) => value * value;
    }
}

internal sealed class LoopOverFields
{
    private static readonly LoopOverFields Only = new();

    private readonly int[] _terms = [3, 5, 8];
    private int _sum;

    public static int Period() => Only.AddUp();

    private int AddUp()
    {
        for (int index = 0; index < _terms.Length; index++)
        {
            _sum += _sum + _terms[index];
        }

        return _sum;
    }
}
