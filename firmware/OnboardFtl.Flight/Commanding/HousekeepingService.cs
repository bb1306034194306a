namespace OnboardFtl.Flight;

/// <summary>PUS service 3: the housekeeping report, on request and periodically.</summary>
internal sealed class HousekeepingService(Packet command, Reports reports, Downlink downlink, Settings settings, OnboardClock clock)
{
    private const int Structure = 1;

    private long _dueAtMs;

    public bool IsDue => clock.HasReached(_dueAtMs);

    public Status Request() => command.Length == Packet.LengthUpTo(Telecommand.SourceId) || NamesTheStructure()
        ? reports.SendHousekeeping()
        : Status.BadArgument;

    public Status Change(int id)
    {
        bool isPeriod = id == SetHousekeepingPeriod.Id;
        int seconds = command.Get(SetHousekeepingPeriod.PeriodSeconds);
        if (!NamesTheStructure() || (isPeriod && (seconds == 0 || !LearnerConfig.IsSeconds(seconds))))
        {
            return Status.BadArgument;
        }

        if (!settings.Open())
        {
            return Commands.Unfinished;
        }

        settings.CommitHousekeeping(
            isOn: isPeriod ? settings.IsHousekeepingOn : id == EnableHousekeeping.Id,
            isPeriod ? seconds : settings.HousekeepingSeconds);
        _dueAtMs = 0;
        return Status.Ok;
    }

    /// <summary>Starts the next period, and sends the report if it is switched on.</summary>
    public void Send()
    {
        if (!settings.Open())
        {
            return;
        }

        // A long command may be under way, but this report is no answer to it.
        int asker = downlink.Destination;
        downlink.Destination = 0;
        if (!settings.IsHousekeepingOn || reports.SendHousekeeping() == Status.Ok)
        {
            _dueAtMs = clock.UpMs + (1000 * settings.HousekeepingSeconds);
        }

        downlink.Destination = asker;
    }

    private bool NamesTheStructure() =>
        command.Get(HousekeepingCommand.Count) == 1 && command.Get(HousekeepingCommand.StructureId) == Structure;
}
