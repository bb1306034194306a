namespace OnboardFtl.Flight;

/// <summary>What is known of one relative orbit at one station: the fields of the table's open row.</summary>
internal sealed class OrbitRow
{
    /// <summary>What an optional value reads as until it is set.</summary>
    public const int Unset = -1;

    public const int NoPin = 0;

    // 16-bit fields after the key word. Optional values are kept plus one, so that a blank row has none.
    private const int LastAosField = 4;
    private const int LastLosField = 5;
    private const int PinAosField = 6;
    private const int PinLosField = 7;
    private const int LateField = 8;
    private const int EarlyField = 9;
    private const int NewestCycleField = 10;
    private const int LearnedCyclesField = 11;
    private const int HeadWords = 3;

    // An offset needs 12 bits, which leaves the top of the last AOS offset's field for flags.
    private const int OffsetBits = 0x0FFF;
    private const int FromLockFlag = 0x1000;
    private const int DoubtedFlag = 0x2000;
    private const int RestlessAosFlag = 0x4000;
    private const int RestlessLosFlag = 0x8000;

    // A policy with a forecast has no last choice. It marks those two fields, and keeps a trace of the lock line's
    // delays in them. Nothing here reads the other two flags, but the bench of release 0.3.0 compares them.
    private const int TraceFlag = 0x8000;
    private const int WasRestlessAosFlag = 0x1000;
    private const int WasRestlessLosFlag = 0x2000;

    public readonly KeyedBank Bank;
    public readonly MissCounters Counters;

    private readonly RecordBank _row;

    public OrbitRow(int rows, int pairCount, int counterBits, Ledger ledger)
    {
        _row = new RecordBank(Section.Rows, rows, DataWords(pairCount, counterBits), ledger);
        Bank = new KeyedBank(_row);
        Counters = new MissCounters(_row.Words, HeadWords, pairCount, counterBits);
    }

    public long Key => _row.Words[0];

    public int Orbit => OrbitOf(_row.Words[0]);

    public int LastAosSeconds => HasTrace ? Unset : (_row.Get(LastAosField) & OffsetBits) - 1;

    public int LastLosSeconds => _row.Get(LastLosField) - 1;

    public int PinAosSeconds => _row.Get(PinAosField) - 1;

    public int PinLosSeconds => _row.Get(PinLosField) - 1;

    /// <summary>Both pinned offsets as one value, or <see cref="NoPin"/>.</summary>
    public int Pin
    {
        get => _row.GetWide(PinAosField);
        set => _row.SetWide(PinAosField, value);
    }

    /// <summary>
    /// The lateness of the first frame, in tenths of a second: the latest known, or for a forecast smoothed.
    /// </summary>
    public int LateTenths => _row.Get(LateField) - 1;

    /// <summary>The earliness of the last frame, likewise.</summary>
    public int EarlyTenths => _row.Get(EarlyField) - 1;

    public int NewestCycle
    {
        get => _row.Get(NewestCycleField);
        set => _row.Set(NewestCycleField, value);
    }

    /// <summary>Bit n stands for the cycle n before the newest.</summary>
    public int LearnedCycles
    {
        get => _row.Get(LearnedCyclesField);
        set => _row.Set(LearnedCyclesField, value);
    }

    /// <summary>Whether the newest cycle was learned from the lock line alone, so that the ground may add to it.</summary>
    public bool IsNewestFromLock
    {
        get => (_row.Get(LastAosField) & FromLockFlag) != 0;
        set => SetFlag(FromLockFlag, value);
    }

    /// <summary>Whether the newest cycle may have been mistyped; see <see cref="PassBook"/>.</summary>
    public bool IsNewestDoubted
    {
        get => (_row.Get(LastAosField) & DoubtedFlag) != 0;
        set => SetFlag(DoubtedFlag, value);
    }

    public bool HasFrameTime => _row.GetWide(LateField) != 0;

    public bool HasLearned => LearnedCycles != 0;

    public bool HasLearnedNewest => (LearnedCycles & 1) != 0;

    private bool HasTrace => _row.Get(LastLosField) >= TraceFlag;

    public static int DataWords(int pairCount, int counterBits) => HeadWords + MissCounters.WordsFor(pairCount, counterBits);

    /// <summary>The first word of a row: 1, the orbit, and the station in two fields.</summary>
    public static long KeyOf(int orbit, int station) => ((long)station << 32) | ((long)orbit << 16) | 1;

    public static int OrbitOf(long key) => (int)(key >> 16) & 0xFFFF;

    public static int StationOf(long key) => (int)(key >> 32);

    /// <summary>Looks, unchecked, at a row that is not open.</summary>
    public static bool HasBothDelays(long[] page, int rowStart)
    {
        int delays = (int)page[rowStart + (LateField / 4)];
        return (ushort)delays != 0 && delays >>> 16 != 0;
    }

    public int Delay(bool isAos) => _row.Get(isAos ? LateField : EarlyField) - 1;

    public void SetDelay(bool isAos, int tenths) => _row.Set(isAos ? LateField : EarlyField, tenths + 1);

    /// <summary>Takes each delay that is known.</summary>
    public void SetDelays(int lateTenths, int earlyTenths)
    {
        _row.Set(LateField, (lateTenths == Unset ? LateTenths : lateTenths) + 1);
        _row.Set(EarlyField, (earlyTenths == Unset ? EarlyTenths : earlyTenths) + 1);
    }

    /// <summary>Takes each delay that the row lacks.</summary>
    public void FillInDelays(int lateTenths, int earlyTenths) =>
        SetDelays(LateTenths == Unset ? lateTenths : Unset, EarlyTenths == Unset ? earlyTenths : Unset);

    /// <summary>
    /// A delay of up to 409 s that tells what the lock line showed; see <see cref="Forecast.LockTenths"/>.
    /// </summary>
    public int TraceOfLock(bool isAos) => HasTrace ? (_row.Get(isAos ? LastAosField : LastLosField) & OffsetBits) - 1 : Unset;

    public void SetTraceOfLock(bool isAos, int tenths, bool wasRestless)
    {
        int field = isAos ? LastAosField : LastLosField;
        int flag = isAos ? WasRestlessAosFlag : WasRestlessLosFlag;
        _row.Set(field, (_row.Get(field) & ~OffsetBits) | Numbers.Min(tenths + 1, OffsetBits));
        _row.Set(LastLosField, (_row.Get(LastLosField) & ~flag) | (wasRestless ? flag : 0) | TraceFlag);
    }

    /// <summary>Whether a side's latest delay was a jump from what the row expected.</summary>
    public bool IsRestless(bool isAos) => (_row.Get(LastAosField) & (isAos ? RestlessAosFlag : RestlessLosFlag)) != 0;

    public void SetRestless(bool isAos, bool isRestless) => SetFlag(isAos ? RestlessAosFlag : RestlessLosFlag, isRestless);

    /// <summary>Pins the row's offsets, or with <see cref="Unset"/> releases them.</summary>
    public void SetPin(int aosSeconds, int losSeconds)
    {
        _row.Set(PinAosField, aosSeconds + 1);
        _row.Set(PinLosField, losSeconds + 1);
    }

    public void SetLastChoice(int aosSeconds, int losSeconds)
    {
        _row.Set(LastAosField, (_row.Get(LastAosField) & ~OffsetBits) | (aosSeconds + 1));
        _row.Set(LastLosField, losSeconds + 1);
    }

    /// <summary>Leaves out of the open row what the second release did not have.</summary>
    public void HideTraceOfLock()
    {
        if (HasTrace)
        {
            SetLastChoice(Unset, Unset);
        }
    }

    /// <summary>Leaves out the flags too, which the first release did not have.</summary>
    public void HideFlags() => _row.Set(LastAosField, _row.Get(LastAosField) & OffsetBits);

    private void SetFlag(int flag, bool isSet)
    {
        int field = _row.Get(LastAosField);
        if (isSet != ((field & flag) != 0))
        {
            _row.Set(LastAosField, field ^ flag);
        }
    }
}
