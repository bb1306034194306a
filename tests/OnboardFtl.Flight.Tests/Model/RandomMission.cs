using System.Collections;

namespace OnboardFtl.Flight.Tests;

/// <summary>
/// Random commands, uploads, restarts, resets and replanned passes for a module, a <see cref="PlainBoard"/> and a
/// <see cref="PlainLine"/>, with one mishap at any transfer. The ground acts as the manual tells it to, and repeats
/// only what the module may lose: the command that the power cut short, and lessons that were not stored.
/// </summary>
internal sealed class RandomMission
{
    private const int Actions = 24;
    private const int SecondsBetweenPasses = 400;
    private const int PassSeconds = 60;
    private const int LongestShiftMs = 4_000;

    private readonly Dice _dice;
    private readonly Rig _rig;
    private readonly TestUpload[] _uploads;
    private readonly PlainBoard _model = new();
    private readonly ArrayList _unstored = new();
    private readonly ArrayList _flown = new();

    private PlainLine _line = new(0, 0);
    private Mishap _mishap;
    private int _lastPlanned;
    private int _lastLesson = 1;
    private bool _mayBeUnread;
    private string _story;

    public RandomMission(int seed, TestUpload[] uploads)
    {
        _dice = new Dice(seed);
        _uploads = uploads;
        _story = "seed " + seed + ":";
        ModuleConfig config = Rig.SmallConfig();
        config.MaxTableBytes = 2000;
        _rig = new Rig(config, new TestChip(_dice.OneIn(3) ? Rig.TightChipBytes : Rig.RoomyChipBytes));
    }

    private StorageState State => _rig.Module.Reconciler.State;

    /// <summary>Returns whether the mishap came about.</summary>
    public bool Run()
    {
        SetTime();
        int struckAction = _dice.Below(Actions);
        for (int action = 0; action < Actions; action++)
        {
            if (action == struckAction)
            {
                DrawMishap();
            }

            // Most transfers are in starts and uploads, so that is where most mishaps are aimed.
            Act(action == struckAction && !_dice.OneIn(3) ? _dice.Below(3) : _dice.Below(16));
            if (State == StorageState.Ok || _dice.OneIn(4))
            {
                Recover();
            }
        }

        Recover();
        Reset();
        Recover();
        CheckHistory();
        Assert.AreEqual("", _rig.Line.Take(), _story + " the dump line after the last pass");
        Assert.IsTrue(_rig.Chip.HasHadMishap || _rig.Mendings == 0, _story + " sound storage was mended");
        return _rig.Chip.HasHadMishap;
    }

    private void DrawMishap()
    {
        _mishap = (Mishap)_dice.Below((int)Mishap.Cut + 1);
        int after = _dice.Below(1 << _dice.Below(11));
        int transfers = _dice.OneIn(2) ? int.MaxValue : 1 + _dice.Below(1 << _dice.Below(7));

        // It strikes all of storage, or a later chip that starts among the rows or just before the end.
        int fromAddress = _dice.OneIn(2) ? 0 : _dice.OneIn(2) ? 1200 + _dice.Below(1000) : _rig.Chip.Size - 700;
        _rig.Chip.Suffer(_mishap, after, transfers, fromAddress);
        Tell("[mishap " + (int)_mishap + " after " + after + " for " + transfers + " from " + fromAddress + "]");
    }

    private void Act(int kind)
    {
        switch (kind)
        {
            case 0:
                Recover();
                Upload(_uploads[_dice.Below(_uploads.Length)]);
                break;
            case 1:
                Recover();
                Reset();
                break;
            case 2:
                Restart();
                break;
            case 3 or 4:
                Fly();
                break;
            case 5 or 6 or 7:
                Plan();
                break;
            default:
                Command();
                break;
        }
    }

    private void Command()
    {
        int row = _dice.Below(PlainBoard.Orbits.Length);
        int orbit = PlainBoard.Orbits[row];
        int value = 1 + _dice.Below(20);
        int kind = _dice.Below(11);
        Tell("command " + kind + "/" + row);
        switch (kind)
        {
            case 0:
                _model.Mode = _dice.OneIn(2) ? Mode.Shadow : Mode.Active;
                Order(_rig.New(SetMode.Id, SetMode.Mode, (int)_model.Mode));
                break;
            case 1:
                _model.Seed = value;
                Order(_rig.New(SetSettings.Id, SetSettings.Seed, value));
                break;
            case 2:
                _model.LossCost = value;
                Order(_rig.New(SetCalibration.Id, SetCalibration.LossCostSeconds, value));
                break;
            case 3:
                _model.LockLearning = _dice.OneIn(2);
                Order(_rig.New(SetLockLearning.Id, SetLockLearning.Enabled, _model.LockLearning ? 1 : 0));
                break;
            case 4:
                _model.Pins[row] = value;
                Order(_rig.ForRow(PinRow.Id, orbit, PinRow.AosSeconds, value));
                break;
            case 5 when OrderForRow(ReleaseRow.Id, row):
                _model.Pins[row] = PlainBoard.NoPin;
                break;
            case 6 when OrderForRow(ResetRow.Id, row):
                _model.Forget(row);
                break;
            case 7:
                _model.ForgetAll();
                Order(_dice.OneIn(2) ? _rig.New(ResetTable.Id) : _rig.New(ResetStation.Id, ResetStation.Station, Rig.Station));
                break;
            case 8 when _lastPlanned > 0:
                int cycle = _lastPlanned - _dice.Below(Numbers.Min(_lastPlanned, 3));
                _model.IsPlanned[cycle] = false;
                Order(_rig.Clear(AosOf(cycle), AosOf(cycle)));
                break;
            case 9 or 10:
                _model.Teach(row);
                Order(_rig.Frames(++_lastLesson, orbit, 15_000, 0));
                break;
        }
    }

    private void Plan()
    {
        if (_model.PlannedPasses < 4)
        {
            Tell("plan " + ++_lastPlanned);
            _model.IsPlanned[_lastPlanned] = true;
            Order(_rig.Pass(_lastPlanned, AosOf(_lastPlanned), AosOf(_lastPlanned) + PassSeconds));
        }
    }

    /// <summary>Flies the first planned pass, with commands in contact. Only a board that has read its plan can.</summary>
    private void Fly()
    {
        int cycle = Array.IndexOf(_model.IsPlanned, true);
        if (cycle < 0)
        {
            return;
        }

        if (_mayBeUnread || _flown.Count % 3 == 0)
        {
            Recover();
        }

        Tell("fly " + cycle);
        _line = new PlainLine(AosOf(cycle) * 1000L, (AosOf(cycle) + PassSeconds) * 1000L);
        FlyUntil(_line.AosMs - 1_000);
        Check.Ok(_rig.Do(_rig.New(RequestPassReport.Id)));
        Packet choice = _rig.Last(PassReport.Id);
        _line.Choose(choice.Get(PassReport.AosSeconds), choice.Get(PassReport.LosSeconds));
        FlyUntil(_line.AosMs + _dice.Below((PassSeconds * 1000) - LongestShiftMs));
        Replan(cycle);
        Plan();
        _model.IsPlanned[cycle] = false;
        _flown.Add(cycle);
        FlyUntil(_line.LosMs);
        Assert.AreEqual(_line.Edges, _rig.Line.Take(), _story + " the dump line");
        if (_mishap == Mishap.Cut)
        {
            // A pass whose end the power cut short is still in the plan.
            Order(_rig.Clear(AosOf(cycle), AosOf(cycle)));
        }
    }

    /// <summary>Not where the power may fail, since a reset between the two commands would end the pass.</summary>
    private void Replan(int cycle)
    {
        if (_mishap != Mishap.Cut && _dice.OneIn(2))
        {
            int laterMs = _dice.OneIn(4) ? 0 : _dice.Between(-LongestShiftMs, LongestShiftMs);
            Tell("replan by " + laterMs);
            _line.Shift(_rig.MonotonicMs, laterMs);
            Order(_rig.Clear(AosOf(cycle) - PassSeconds, AosOf(cycle) + PassSeconds));
            Order(_rig.Pass(cycle, AosOf(cycle), AosOf(cycle) + PassSeconds, laterMs));
        }
    }

    private void Upload(TestUpload upload)
    {
        upload.Reshapes = upload.Rows != _model.Rows;
        Tell("upload " + upload.Rows);
        string before = _model.Whole();
        _model.Install(upload);
        for (int tries = 1; ; tries++)
        {
            Assert.IsTrue(tries <= 3, _story + " the upload never took effect");
            Status status = upload.SendAndFinish(_rig);
            if (status == Status.Ok && upload.Reshapes && !_rig.Chip.WasCut)
            {
                _flown.Clear();
                _rig.Do(_rig.New(Flight.Restart.Id));
            }

            _rig.Run(0);
            MeetPowerCut();
            AwaitStorage();

            // It is the old table or the new, or in a tight chip none. A flip in the upload may cost a record, and says so.
            string now = PlainBoard.Of(_rig.Module).Whole();
            bool isSpoilt = _mishap == Mishap.Flip && _rig.Module.Events.Losses > 0;
            if (now == _model.Whole() && State == StorageState.Ok && !isSpoilt)
            {
                _flown.Clear();
                return;
            }

            Assert.IsTrue(_rig.Chip.HasHadMishap, _story + " a sound upload ended with " + (int)status);
            Assert.IsTrue(now == before || now == _model.Whole() || State == StorageState.Uploading || isSpoilt, _story + " a mixture: " + now);
            Reset();
            upload.Reshapes = upload.Rows != _rig.Bank(Section.Rows).Count;
        }
    }

    /// <summary>It may come at any time, and must drop nothing, not even the time.</summary>
    private void Restart()
    {
        if (_unstored.Count > 0 && _mayBeUnread && _model.Rows != _rig.Bank(Section.Rows).Count)
        {
            // Pins and resets cannot be carried into a table of another shape.
            Recover();
        }

        Tell("restart");
        FlightModule before = _rig.Module;
        Check.Ok(_rig.Do(_rig.New(Flight.Restart.Id)));
        _rig.Run(0);
        MeetPowerCut();
        if (_rig.Module == before)
        {
            AwaitStorage();
        }

        Assert.IsTrue(_rig.Module != before && _rig.Module.Clock.State == ClockState.Running, _story + " a restart that keeps the time");
        _mayBeUnread = true;
    }

    private void Reset()
    {
        Tell("reset");
        if (_rig.Chip.WasCut)
        {
            _rig.Chip.RestorePower();
        }

        _line.Reset(_rig.MonotonicMs);
        _rig.Restart();
        _mayBeUnread = true;
        SetTime();
        MeetPowerCut();
    }

    private bool MeetPowerCut()
    {
        bool wasCut = _rig.Chip.WasCut;
        if (wasCut)
        {
            Reset();
        }

        return wasCut;
    }

    private Status Send(Packet command)
    {
        Status status = _rig.Do(command);
        _rig.Run(0);
        if (MeetPowerCut())
        {
            Status again = _rig.Do(command);
            return again is Status.AlreadyLearned or Status.NoSuchRow && status == Status.NotStored ? Status.Ok : again;
        }

        if (status == Status.NotStored || (status == Status.Ok && _unstored.Count > 0))
        {
            _unstored.Add(command);
        }

        return status;
    }

    private void Order(Packet command)
    {
        Status status = Send(command);
        Assert.IsTrue(status == Status.Ok || (status == Status.NotStored && _rig.Chip.HasHadMishap), _story + " status " + (int)status);
    }

    /// <summary>False if there is no such row, as far as the board has read.</summary>
    private bool OrderForRow(int id, int row)
    {
        bool mustExist = !_mayBeUnread && (_model.Lessons[row] > 0 || _model.Pins[row] != PlainBoard.NoPin);
        bool isDone = Send(_rig.ForRow(id, PlainBoard.Orbits[row])) != Status.NoSuchRow;
        Assert.IsTrue(isDone || !mustExist, _story + " the row exists");
        return isDone;
    }

    /// <summary>Ends the mishap, and gives the module a second to be in order again by itself.</summary>
    private void AwaitStorage()
    {
        do
        {
            _rig.Chip.Recover();
            _rig.Run(State == StorageState.Ok ? 0 : 1_000);
        }
        while (MeetPowerCut() || _rig.Chip.IsInMishap);
    }

    private void Recover()
    {
        AwaitStorage();
        string orders = PlainBoard.Of(_rig.Module).Orders();
        if (State == StorageState.OtherShape)
        {
            // The module has put off its own restart for the sake of pins or resets. The ground gives them again.
            Assert.IsTrue(_unstored.Count > 0, _story + " the module stays in the wrong shape");
            Check.Ok(_rig.Do(_rig.New(Flight.Restart.Id)));
            _rig.Run(0);
        }
        else
        {
            Assert.AreEqual(_model.Orders(), orders, _story);
        }

        foreach (Packet command in _unstored)
        {
            int id = command.Get(SpacePacket.MessageType);
            if (id >> 8 != PlanPass.Id >> 8)
            {
                _rig.Do(command);
            }
        }

        _unstored.Clear();
        _mayBeUnread = false;
        Assert.AreEqual((int)StorageState.Ok, (int)State, _story + " the state of storage");
        Assert.AreEqual(_model.Whole(), PlainBoard.Of(_rig.Module).Whole(), _story);
        Assert.AreEqual(0, _rig.Module.Events.Losses, _story + " records lost");
    }

    /// <summary>The passes flown since the latest upload are there, but for one whose only copy the mishap may have hit.</summary>
    private void CheckHistory()
    {
        _rig.Chip.Suffer(_mishap, 0, 0);
        int found = 0;
        int newer = int.MaxValue;
        for (int number = int.MaxValue; _rig.Do(_rig.New(ReadPassHistory.Id, HistoryCommand.Number, number)) == Status.Ok;)
        {
            Packet past = _rig.Last(PastPass.Id);
            int cycle = past.Get(PastPass.Cycle);
            bool isMissed = past.Get(PastPass.State) == (int)PassState.Missed;
            Assert.IsTrue(cycle < newer && (!isMissed || _mishap == Mishap.Cut), _story + " the history has a false entry for " + cycle);
            found += _flown.Contains(cycle) ? 1 : 0;
            newer = cycle;
            number = past.Get(PastPass.Number) - 1;
        }

        int mayBeLost = _rig.Chip.HasHadMishap ? 1 : 0;
        Assert.IsTrue(found >= _flown.Count - mayBeLost, _story + " the history has " + found + " of " + _flown.Count);
    }

    private static int AosOf(int cycle) => cycle * SecondsBetweenPasses;

    private void FlyUntil(long ms)
    {
        while (_rig.MonotonicMs < ms)
        {
            _rig.Idle((int)(Numbers.Earlier(_line.NextTickMs(_rig.MonotonicMs), ms) - _rig.MonotonicMs));
            _rig.Run(0);
            MeetPowerCut();
        }
    }

    private void SetTime() => _rig.SetClock(_rig.MonotonicMs);

    private void Tell(string what) => _story += " " + what + ",";
}
