namespace OnboardFtl.Mutate;

/// <summary>Compiled into the mutated module, where it turns one mutant on at a time.</summary>
public static class Switch
{
    private static int _active;
    private static bool[]? _reached;
    private static long _turnsLeft;

    /// <summary>Given a list, it turns none on, and notes there which ones the test reaches.</summary>
    public static void Begin(int mutant, bool[]? reached, long turns) =>
        (_active, _reached, _turnsLeft) = (reached is null ? mutant : -1, reached, turns);

    public static long TurnsLeft() => _turnsLeft;

    /// <remarks>Each call is a turn. Counting them ends a test that would run for ever, alike on every run.</remarks>
    public static bool IsOn(int mutant) =>
        --_turnsLeft < 0 ? throw new TimeoutException() : _active == mutant || (_active < 0 && Reach(mutant));

    private static bool Reach(int mutant)
    {
        _reached![mutant] = true;
        return false;
    }
}
