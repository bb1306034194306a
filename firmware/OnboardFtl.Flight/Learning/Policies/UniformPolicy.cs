namespace OnboardFtl.Flight;

/// <summary>Picks any leader with equal chance: the rule for which Follow the Leader is minimax optimal.</summary>
internal sealed class UniformPolicy(OrbitTable table) : PolicyRule(table, null)
{
    /// <summary>The draw is a function of the pass, so a restart or a repeated request cannot change it.</summary>
    public override int Pick(int cycle, int slackMs, bool anyFits)
    {
        long random = Numbers.Mix(Numbers.Mix(Table.Settings.Seed, Table.Row.Key), cycle);
        return Table.Leaders.At((int)((random >>> 1) % Table.Leaders.Count()));
    }
}
