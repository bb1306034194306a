using System;

namespace OnboardFtl.Flight;

/// <summary>The passes that have ended and the latest events, in storage, where there is room.</summary>
/// <remarks>
/// A wrong time makes passes look missed that are still to come. So missed passes are only listed, from the plan, after
/// the stored ones. They are stored once a later pass has ended, or they are about to leave the plan.
/// </remarks>
internal sealed class History
{
    /// <summary>What a count of misses is while the plan needs repair.</summary>
    public const int Unknown = -1;

    /// <summary>A failure only delays the history: the scrubber judges storage.</summary>
    public const int RetryMs = 10_000;

    /// <summary>How long a pass that the clock leaped into waits after its end, in case that time is taken back.</summary>
    private const int DoubtMs = 60_000;

    private const int MostWaitingPasses = 3;
    private const int MostWaitingEvents = 8;

    public readonly Journal Passes;
    public readonly Journal Events;

    /// <summary>Whether a command waits for the next step, which is then taken in a pass too.</summary>
    public bool IsAwaited;

    /// <summary>Whether a test bench has set the clock, so that no pass is a real one.</summary>
    public bool IsOnBench;

    private readonly RecordStore _store;
    private readonly Reconciler _reconciler;
    private readonly PassPlan _plan;
    private readonly OnboardClock _clock;
    private readonly Packet _report;
    private long _resumeAtMs;

    /// <summary>The latest event, if it is one that repeats itself. Only the first of a run is kept.</summary>
    private long _repeatingEvent;

    /// <remarks>Entries are the fields of reports, so they are put together in the downlink's packet.</remarks>
    public History(RecordStore store, Reconciler reconciler, PassPlan plan, OnboardClock clock, Packet report)
    {
        _report = report;
        _store = store;
        _reconciler = reconciler;
        _plan = plan;
        _clock = clock;
        int passSlots = HistorySize.PassSlots(plan.Records.Count);
        Passes = new Journal(store.Bus, PastPass.Number, PastPass.Aos, passSlots, MostWaitingPasses);
        Events = new Journal(store.Bus, PastEvent.Number, PastEvent.At, HistorySize.EventSlots, MostWaitingEvents);
    }

    public bool HasRoom => _store.Layout.HistoryEnd <= _store.Bus.Size;

    public bool HasWork => (Passes.HasWork || Events.HasWork) && CanWrite;

    private bool CanWrite =>
        _reconciler.IsInUse
        && _clock.HasReached(_resumeAtMs)
        && HasRoom
        && !_store.Upload.Covers(_store.Layout.HistoryAddress, _store.Layout.HistoryBytes);

    /// <summary>Keeps the report of a flown pass that has just been sent.</summary>
    public void AddPass(Packet report, long aosMs, long losMs, int dumpMs)
    {
        if (IsOnBench)
        {
            return;
        }

        SetPlan(report, aosMs, losMs, dumpMs);
        Passes.Add(report);
        _resumeAtMs = _clock.LeapedToMs > aosMs && _clock.NowMs >= losMs ? _clock.UpMs + DoubtMs : _resumeAtMs;
    }

    /// <summary>Keeps the event report that has just been sent.</summary>
    public void AddEvent(Packet report)
    {
        var id = (EventId)report.Get(EventReport.Event);
        long details = Numbers.Mix(Numbers.Mix((int)id, report.Get(EventReport.First)), report.Get(EventReport.Second));
        bool isOfAPass = id is EventId.PassMissed or EventId.TableFull;
        long whole = isOfAPass ? (int)id : details;
        if (whole == _repeatingEvent)
        {
            return;
        }

        _repeatingEvent = isOfAPass || id is EventId.WaitingForTime or EventId.FirstCopyBad or EventId.SecondCopyBad ? whole : 0;
        report.SetTime(PastEvent.At, _clock.NowMs);
        report.Set(PastEvent.Clock, (int)_clock.State);
        Events.Add(report);
    }

    /// <summary>Whether a planned pass was missed and has to be stored before it may leave. If so, that becomes urgent.</summary>
    public bool Await(long aosMs, long losMs) => IsAwaited = aosMs > Passes.NewestMs && losMs < _clock.KnownMs && CanWrite && !IsOnBench;

    public void Step()
    {
        Journal journal = Passes.HasWork || IsAwaited ? Passes : Events;
        Result result = !journal.IsReady ? Look(journal) : journal == Passes ? StorePass() : Events.StoreWaiting(AddressOf(Events));
        _resumeAtMs = result == Result.Done ? 0 : _clock.UpMs + RetryMs;
        IsAwaited = false;
    }

    /// <summary>A reader too must first be sure which entry is the newest.</summary>
    public Result Look(Journal journal) => journal.Look(AddressOf(journal));

    /// <summary>
    /// How many planned passes have ended since the newest stored one, and before any flown one that waits to be stored.
    /// The plan's rank is the first's.
    /// </summary>
    public int CountMisses()
    {
        long timeMs = Passes.IsWaiting ? Passes.WaitingMs : _clock.KnownMs;
        if (!_plan.Find(timeMs))
        {
            return Unknown;
        }

        int end = _plan.RankUnderWay(timeMs);
        return _plan.Find(Passes.NewestMs + 1) ? Numbers.Max(end - _plan.Rank, 0) : Unknown;
    }

    /// <summary>Fills the packet with a stored entry, or for a higher number with one of the misses that have just been counted.</summary>
    public Result Read(Journal journal, int number)
    {
        if (number < journal.NextNumber)
        {
            return journal.Read(AddressOf(journal), number, _report);
        }

        if (!_plan.Open(_plan.Rank + number - journal.NextNumber))
        {
            return Result.Damaged;
        }

        Array.Clear(_report.Bytes, 0, _report.Bytes.Length);
        _report.Set(PastPass.Orbit, OrbitRow.OrbitOf(_plan.Key));
        _report.Set(PastPass.Station, OrbitRow.StationOf(_plan.Key));
        _report.Set(PastPass.Cycle, _plan.Cycle);
        _report.Set(PastPass.State, (int)PassState.Missed);
        _report.Set(PastPass.Source, (int)ChoiceSource.Initial);
        _report.Set(PastPass.LateMs, Learner.Unknown);
        _report.Set(PastPass.EarlyMs, Learner.Unknown);
        _report.Set(PastPass.Number, number);
        SetPlan(_report, _plan.AosMs, _plan.LosMs, _plan.DumpMs);
        return Result.Done;
    }

    private static void SetPlan(Packet report, long aosMs, long losMs, int dumpMs)
    {
        report.SetTime(PastPass.Aos, aosMs);
        report.Set(PastPass.LengthMs, (int)(losMs - aosMs));
        report.Set(PastPass.DumpMs, dumpMs);
    }

    /// <summary>A flown pass waits for those that were missed before it, so that the history is in order.</summary>
    private Result StorePass()
    {
        if (Passes.IsWaiting && Passes.WaitingMs > _clock.NowMs + OnboardClock.LeapMs)
        {
            // The time has been set back before it, so it is still to come.
            Passes.DropWaiting();
            return Result.Done;
        }

        int misses = CountMisses();
        if (misses == 0 && Passes.IsWaiting)
        {
            return Passes.StoreWaiting(AddressOf(Passes));
        }

        _repeatingEvent = 0;
        bool isDescribed = misses > 0 && Read(Passes, Passes.NextNumber) == Result.Done;
        return isDescribed ? Passes.Store(AddressOf(Passes), _report) : Result.Done;
    }

    private int AddressOf(Journal journal) => _store.Layout.HistoryAddress + (journal == Passes ? 0 : Passes.Bytes);
}
