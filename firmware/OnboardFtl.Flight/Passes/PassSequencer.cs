namespace OnboardFtl.Flight;

/// <summary>Flies the planned passes: chooses, drives the dump line, watches the lock line and learns.</summary>
/// <remarks>
/// One rule serves after every reset, jump or command: a planned pass whose LOS lies ahead is flown from now on.
/// A pass leaves the plan only once it has been flown, so a wrong time uses none up. A step that finds a damaged
/// record changes nothing, and is simply taken again after the repair.
/// </remarks>
internal sealed class PassSequencer
{
    /// <summary>The plan is looked at this often even if nothing is due, in case <see cref="_lookAtMs"/> was upset.</summary>
    private const int LookEveryMs = 10_000;

    public readonly CurrentPass Pass = new();
    public readonly LockWatch Watch;
    public readonly DumpGuard Guard;

    private readonly Learner _learner;
    private readonly PassPlan _plan;
    private readonly OnboardClock _clock;
    private readonly EventQueue _events;
    private readonly PassTimer _timer;

    private bool _mayDump;

    /// <summary>Passes that start before this have been begun or reported missed.</summary>
    private long _doneBeforeMs;

    // Nothing is due before this time, as long as the plan has this revision.
    private long _lookAtMs;
    private int _planRevision;

    /// <summary>When the next pass has to begin, as of the latest look at the plan.</summary>
    private long _nextDueMs;

    public PassSequencer(Learner learner, PassPlan plan, OnboardClock clock, ILines lines, EventQueue events)
    {
        _learner = learner;
        _plan = plan;
        _clock = clock;
        _events = events;
        Guard = new DumpGuard(lines);
        _timer = new PassTimer(Pass, clock, Guard);
        Watch = new LockWatch(learner.Table.Grid);
    }

    public bool IsInPass => Pass.State == PassState.Chosen;

    public long MsToEdge => IsInPass ? _timer.MsToEdge : long.MaxValue;

    /// <summary>How long nothing has to be flown, once the plan has been looked at.</summary>
    public long MsOfQuiet =>
        IsInPass ? -1 : _clock.State == ClockState.Unset ? long.MaxValue : _nextDueMs - _clock.NowMs;

    /// <summary>Whether the pass under way has to end, or else the plan has to be looked at.</summary>
    public bool IsDue => IsInPass ? _timer.IsOver || _timer.IsOverdue : _clock.State != ClockState.Unset && !CanRest;

    private bool CanRest => _clock.NowMs < _lookAtMs && _lookAtMs - _clock.NowMs <= LookEveryMs && _planRevision == _plan.Revision;

    /// <summary>Takes the time and the lock line, drives the dump line, and sets the alarm for when that may have to move.</summary>
    public void Sample(long monotonicMs, bool isLocked)
    {
        bool jumped = _clock.Advance(monotonicMs);
        Watch.Read(isLocked, _clock.NowMs);
        Follow(jumped);
        _clock.WakeWithin(IsInPass ? _timer.MsToNextDuty : _lookAtMs - _clock.NowMs);
        if (_clock.TakeReminder() && _plan.Count > 0)
        {
            _events.Note(EventId.WaitingForTime, (int)_clock.State, _plan.Count);
        }
    }

    public void SetTime(long timeMs, bool hold)
    {
        bool jumped = hold ? _clock.Step(timeMs) : _clock.Set(timeMs);
        Watch.Read(Watch.IsHigh, timeMs);
        Follow(jumped);
        if (hold && IsInPass)
        {
            _timer.Renew();
        }
    }

    /// <summary>Gives the pass under way new times. It keeps its pair, and the dump line does not blink.</summary>
    public void Retime(long aosMs, long losMs, int dumpMs)
    {
        Pass.DumpMs = dumpMs;
        if (aosMs > _clock.NowMs + PassTimer.LeadMs)
        {
            // By the new times it is not even due, so it is flown anew when it is.
            Abort();
        }
        else if (aosMs != Pass.AosMs || losMs != Pass.LosMs)
        {
            Watch.Retime((int)(aosMs - Pass.AosMs), (int)(losMs - aosMs));
            Pass.AosMs = aosMs;
            Pass.LosMs = losMs;
            _timer.Retime();
            Drive();
        }
    }

    /// <summary>Does what <see cref="IsDue"/>.</summary>
    public void Step()
    {
        if (IsInPass)
        {
            End();
        }
        else
        {
            Look();
        }
    }

    public void Abort()
    {
        if (IsInPass)
        {
            Become(PassState.Aborted, EventId.PassAborted);
            Guard.Allow(0);
            Drive();
        }
    }

    /// <summary>Between passes: begins the one that is due, or else reports one that was missed.</summary>
    private void Look()
    {
        long nowMs = _clock.NowMs;
        _doneBeforeMs = Numbers.Earlier(_doneBeforeMs, nowMs);
        if (!_plan.Find(_doneBeforeMs))
        {
            return;
        }

        int rank = _plan.RankUnderWay(_clock.NowMs);
        _nextDueMs = _plan.Open(rank) ? _plan.AosMs - PassTimer.LeadMs : long.MaxValue;
        _lookAtMs = Numbers.Earlier(_nextDueMs, nowMs + LookEveryMs);
        _planRevision = _plan.Revision;
        if (nowMs < _nextDueMs)
        {
            return;
        }

        bool isMissed = nowMs >= _plan.LosMs && nowMs > _plan.AosMs + OnboardClock.JumpMs;
        if (!isMissed || SkipMissed(rank))
        {
            Begin(isNextInLine: !isMissed);
        }
    }

    private void End()
    {
        PassState ending = _timer.IsOver ? Watch.Finish() : PassState.Aborted;
        if (!_plan.Find(Pass.AosMs) || (ending == PassState.Measured && !_learner.Table.Open(Pass.Orbit, Pass.Station)))
        {
            return;
        }

        // A pass that the clock leaped into stays, in case that time is taken back.
        bool wasLeapedInto = _timer.IsOver && _clock.LeapedToMs > Pass.AosMs;
        if (!wasLeapedInto && _plan.Open(_plan.Rank) && _plan.AosMs == Pass.AosMs)
        {
            _plan.RemoveFlown(_plan.Rank);
        }

        if (ending == PassState.Measured)
        {
            Pass.Learn(_learner.Teacher, Watch);
        }
        else if (ending == PassState.Aborted || ending == PassState.Distrusted)
        {
            Note(ending == PassState.Aborted ? EventId.PassAborted : EventId.LockDistrusted);
        }

        Pass.Become(ending);
        Guard.Allow(0);
    }

    private void Follow(bool jumped)
    {
        if (jumped && IsInPass)
        {
            Watch.IsInterrupted = true;
            if (!_timer.Jump())
            {
                Abort();
            }
        }

        if (IsInPass)
        {
            _timer.Follow();
            Watch.Follow((int)(_timer.NowMs - Pass.AosMs));
        }

        Drive();
    }

    private void Drive()
    {
        Guard.IsWanted = IsInPass && _mayDump && _timer.IsInDumpWindow;
        Guard.Write();
    }

    /// <summary>A dump does not wait for reports, so this opens a later pass if one is due. Else it reports the missed one.</summary>
    private bool SkipMissed(int rank)
    {
        if (!_plan.Find(_clock.NowMs))
        {
            return false;
        }

        if (_plan.Open(_plan.RankUnderWay(_clock.NowMs)) && _plan.AosMs - PassTimer.LeadMs <= _clock.NowMs)
        {
            return true;
        }

        if (_plan.Open(rank))
        {
            Pass.Begin(_plan);
            _doneBeforeMs = Pass.AosMs + 1;
            Become(PassState.Missed, EventId.PassMissed);
        }

        return false;
    }

    /// <summary>Begins the plan's open pass.</summary>
    private void Begin(bool isNextInLine)
    {
        if (!_learner.Table.Open(OrbitRow.OrbitOf(_plan.Key), OrbitRow.StationOf(_plan.Key)))
        {
            return;
        }

        // That is work enough for one step. The pass is still due at the next.
        if (_learner.Book.IsAheadOf(_plan.Cycle))
        {
            _learner.Book.TurnBackTo(_plan.Cycle);
            return;
        }

        Pass.Begin(_plan);
        _doneBeforeMs = isNextInLine ? Pass.AosMs + 1 : _doneBeforeMs;
        Pass.Choose(_learner.Chooser);
        _mayDump = _learner.Table.Settings.Mode != Mode.Off;
        NoteTroubleWithChoice();
        _timer.Begin();
        Watch.Begin(Pass.AosMs, Pass.LosMs, _clock.NowMs);
        Pass.Become(PassState.Chosen);
        Drive();
    }

    private void NoteTroubleWithChoice()
    {
        if (Pass.Choice == Status.TableFull)
        {
            Note(EventId.TableFull);
        }

        if (!_learner.Chooser.Fits)
        {
            Note(EventId.NothingFits);
        }
    }

    private void Become(PassState state, EventId id)
    {
        Note(id);
        Pass.Become(state);
    }

    private void Note(EventId id) => _events.Note(id, Pass.Orbit, Pass.Station);
}
