using System.Xml.Linq;
using static OnboardFtl.Ground.Boards.Markup;

namespace OnboardFtl.Ground.Boards;

/// <summary>How much harm a command can do: a critical one destroys data, and a vital one can cost a dump.</summary>
internal static class Significance
{
    /// <summary>Null for a command that has not been classified, which a test does not let pass.</summary>
    public static XElement? Of(PacketDefinition command) => command.Id switch
    {
        ResetTable.Id => Critical("Forgets all that was learned, and every pin."),
        ResetRow.Id => Critical("Forgets what the row has learned, and its pin."),
        ResetStation.Id => Critical("Forgets the station with all its rows and pins."),
        ClearPasses.Id => Critical("Removes passes from the plan, so that they get no dump."),
        ClaimStorage.Id => Critical("Overwrites foreign data or an unfinished upload in storage."),
        BeginLoad.Id or BeginFullLoad.Id =>
            Critical("Drops any other upload, and may take the place of the stored table."),
        FinishLoad.Id => Critical("Replaces the table and its settings."),

        SetTime.Id => Vital("A wrong time aborts or misses passes."),
        StepClock.Id => Vital("Stops the clock, and with it the plan."),
        SetMode.Id => Vital("Off aborts the pass under way, and no dump follows."),
        Restart.Id => Vital("Unsets the clock, and lets a checked upload take effect."),
        SetSettings.Id or SetCalibration.Id or PinRow.Id => Vital("Changes the offsets that are flown."),

        Ping.Id or RequestHealth.Id or RequestPassReport.Id or ReadRow.Id or ReadRecord.Id => Normal(),
        RequestHousekeeping.Id or EnableHousekeeping.Id or DisableHousekeeping.Id => Normal(),
        SetHousekeepingPeriod.Id or PlanPass.Id or ReleaseRow.Id or SetLockLearning.Id => Normal(),
        LearnFrames.Id or LearnAck.Id or LearnOutcomes.Id => Normal(),
        ReadPassHistory.Id or ReadEventHistory.Id => Normal(),

        // It can only go where a BeginLoad has made room.
        LoadChunk.Id => Normal(),
        _ => null,
    };

    private static XElement Critical(string reason) => Level("critical", reason);

    private static XElement Vital(string reason) => Level("vital", reason);

    private static XElement Normal() => Level("normal", null);

    private static XElement Level(string level, string? reason) =>
        Element("DefaultSignificance", Attribute("consequenceLevel", level), Attribute("reasonForWarning", reason));
}
