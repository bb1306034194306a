namespace OnboardFtl.Flight;

/// <summary>The passes that have ended and the latest events, in storage after the image, where there is room.</summary>
internal sealed class History
{
    /// <summary>A week at 22 passes a day. A larger plan gets as many as it holds.</summary>
    private const int LeastPasses = 160;

    /// <summary>One more than is promised, since a power cut may spoil the oldest.</summary>
    private const int EventSlots = 65;
    private const int MostWaitingPasses = 3;
    private const int MostWaitingEvents = 8;

    public readonly Journal Passes;
    public readonly Journal Events;

    private readonly RecordStore _store;
    private readonly OnboardClock _clock;
    private bool _hasWork = true;
    private bool _isResting;
    private long _triedAtMs;

    /// <summary>The latest event that repeats itself, with its details. Only the first of a run is kept.</summary>
    private long _repeatingEvent;

    /// <summary>The AOS of the newest pass found at start-up, or of the latest missed one since.</summary>
    private long _knownUpToMs = -1;

    public History(RecordStore store, OnboardClock clock, int planCapacity)
    {
        _store = store;
        _clock = clock;
        Passes = new Journal(store.Mirror, PastPass.Number, Numbers.Max(LeastPasses, planCapacity), MostWaitingPasses);
        Events = new Journal(store.Mirror, PastEvent.Number, EventSlots, MostWaitingEvents);
    }

    public int Bytes => Passes.Bytes + Events.Bytes;

    public bool HasRoom => _store.Layout.HistoryAddress + Bytes <= _store.Mirror.Size;

    public bool HasWork => _hasWork && !_isResting && _store.IsInUse && HasRoom && !_store.Upload.Covers(_store.Layout.HistoryAddress, Bytes);

    public int AddressOf(Journal journal) => _store.Layout.HistoryAddress + (journal == Passes ? 0 : Passes.Bytes);

    /// <summary>A missed pass stays in the plan and is reported again after each reset, which must not crowd out the rest.</summary>
    public bool KnowsOfMiss(long aosMs) => aosMs <= _knownUpToMs;

    /// <summary>Keeps the pass report that has just been sent, with its plan.</summary>
    public void AddPass(Packet report, long aosMs, long losMs, int dumpMs, bool isMissed)
    {
        if (isMissed && KnowsOfMiss(aosMs))
        {
            return;
        }

        _knownUpToMs = isMissed ? aosMs : _knownUpToMs;
        report.SetTime(PastPass.Aos, aosMs);
        report.Set(PastPass.LengthMs, (int)(losMs - aosMs));
        report.Set(PastPass.DumpMs, dumpMs);
        Passes.Add(report);
        _hasWork = true;
    }

    /// <summary>Keeps the event report that has just been sent.</summary>
    public void AddEvent(Packet report)
    {
        var id = (EventId)report.Get(EventReport.Event);
        bool repeats = id == EventId.WaitingForTime || id == EventId.FirstCopyBad || id == EventId.SecondCopyBad;
        long whole = Numbers.Mix(Numbers.Mix((int)id, report.Get(EventReport.First)), report.Get(EventReport.Second));
        if (whole == _repeatingEvent)
        {
            return;
        }

        _repeatingEvent = repeats ? whole : 0;
        report.SetTime(PastEvent.At, _clock.NowMs);
        report.Set(PastEvent.Clock, (int)_clock.State);
        Events.Add(report);
        _hasWork = true;
    }

    public bool IsDue(long monotonicMs)
    {
        _isResting = _isResting && monotonicMs >= _triedAtMs && monotonicMs < _triedAtMs + OnboardClock.ReminderMs;
        return HasWork;
    }

    /// <summary>Makes a transfer for each journal that has work. A failure only delays the history: the scrubber judges storage.</summary>
    public void Step(long monotonicMs)
    {
        _isResting = (Passes.HasWork && !StepPasses()) || (Events.HasWork && !Events.Step(AddressOf(Events)));
        _triedAtMs = monotonicMs;
        _hasWork = Passes.HasWork || Events.HasWork;
    }

    private bool StepPasses()
    {
        bool isScanning = !Passes.IsScanned;
        int nextNumber = Passes.NextNumber;
        bool isDone = Passes.Step(AddressOf(Passes));
        if (isScanning && Passes.NextNumber != nextNumber)
        {
            _knownUpToMs = Passes.GetTime(PastPass.Aos);
        }

        return isDone;
    }
}
