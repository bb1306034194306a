namespace OnboardFtl.Flight;

/// <summary>Leaves alone what works: picks the leader nearest to the row's last choice, or at first to the initial pair.</summary>
internal class StickyPolicy(OrbitTable table) : PolicyRule(table, null)
{
    public override int Pick(int cycle, int slackMs, bool anyFits)
    {
        OrbitRow row = Table.Row;
        int lastAos = row.LastAosSeconds;
        int lastLos = row.LastLosSeconds;
        int pair = PickFrom(lastAos, lastLos);
        int[] los = Table.Grid.LosSeconds;
        int aosSeconds = Table.Grid.AosSeconds[pair / los.Length];
        int losSeconds = los[pair % los.Length];
        if (aosSeconds != lastAos || losSeconds != lastLos)
        {
            row.SetLastChoice(aosSeconds, losSeconds);
            Table.CommitRow();
        }

        return pair;
    }

    protected virtual int PickFrom(int lastAos, int lastLos) => lastAos == OrbitRow.Unset
        ? Table.Picker.Nearest(Table.Settings.InitialAosSeconds, Table.Settings.InitialLosSeconds)
        : Table.Picker.Nearest(lastAos, lastLos);
}
