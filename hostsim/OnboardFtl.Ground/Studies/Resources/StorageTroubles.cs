using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Ground.Studies;

/// <summary>
/// Takes a module through storage that is late, fails or loses records, by commands and through IStorage alone. It
/// judges no outcome: it is there to run the code that recovers, so that its loops and ticks are counted.
/// </summary>
internal sealed class StorageTroubles(LearnerConfig config)
{
    private const int FlashFileBytes = 4096;
    private const int WaitStepMs = 500;
    private const int RecoveryMs = 70_000;
    private const byte Junk = 0x5A;

    private readonly ModuleConfig _config = new() { Learner = config, MaxTableBytes = int.MaxValue };
    private readonly Queue<Pass> _passes = new(PassLog.Sample().Passes);
    private UnreliableStorage _storage = null!;
    private VirtualBoard _board = null!;
    private int _sequenceCount;
    private long _worstTick;

    /// <summary>Returns the costliest tick.</summary>
    public long Run()
    {
        int imageBytes = BoardImage.Blank(config).ToBytes().Length;

        // The second storage has no room for an upload beside the table.
        foreach (int size in (int[])[(3 * imageBytes) + 20_000, imageBytes + (imageBytes / 4)])
        {
            _storage = new UnreliableStorage(size);
            CountingCopy.Uncounted(() => _board = new VirtualBoard(_config, _storage));
            Work();
            StartLate();
            FailInFlight();
            LoseRecords(imageBytes);
            Upload(config.Rows);
            Upload((config.Rows + 1) / 2);
            StartLate();
            LoseRecords(imageBytes);
        }

        return _worstTick;
    }

    private void StartLate()
    {
        Action[] troubles = [() => _storage.Fails = _ => true, () => _storage.ReadsZeros = true, () => FailFrom(20)];
        foreach (Action trouble in troubles)
        {
            trouble();
            Reset();
            Work();
            Recover();
        }
    }

    private void FailInFlight()
    {
        Action[] troubles =
        [
            () => _storage.Fails = number => number % 7 == 0,
            () => _storage.IgnoresWrites = true,
            () => FailFrom(5),
        ];
        foreach (Action trouble in troubles)
        {
            trouble();
            Work();
            Recover();
            Send(Packets.Command(Restart.Id));
        }
    }

    /// <summary>Records in the middle of the image, the history after it, and its start with the header.</summary>
    private void LoseRecords(int imageBytes)
    {
        foreach (var (address, value) in ((int, byte)[])[(imageBytes / 2, Junk), (imageBytes, Junk), (0, 0), (0, Junk)])
        {
            _storage.Fill(address, FlashFileBytes, value);
            Wait(RecoveryMs);
            _storage.Fill(address, FlashFileBytes, value);
            Reset();
            Work();
            Send(Packets.Command(ClaimStorage.Id));
            Recover();
        }
    }

    /// <summary>
    /// Once with a reset in the middle, and once with storage failing as the table is checked and installed.
    /// </summary>
    /// <param name="rows">No more than the configuration has, since that sets the loops' bounds.</param>
    private void Upload(int rows)
    {
        LearnerConfig shape = config.Copy();
        shape.Rows = rows;
        var upload = new TableUpload(BoardImage.Blank(shape), rows, _config);
        Packet[] parts = [upload.Begin(), .. upload.ChunksFrom(0)];
        Send(parts[..(parts.Length / 2)]);
        Reset();
        Send(parts);
        _storage.Fails = number => number % 97 < 2;
        Send(upload.Finish());
        Recover();
        Send([.. parts, upload.Finish(), Packets.Command(Restart.Id)]);
    }

    /// <summary>Changes a record of each kind, and leaves a pass in the plan.</summary>
    private void Work()
    {
        Pass flown = _passes.Dequeue(), planned = _passes.Dequeue();
        Send(
            Packets.Step(flown.AosMs - RecoveryMs),
            Packets.Settings(config), Packets.Calibration(config), Packets.ToMode(Mode.Shadow),
            Packets.ToMode(Mode.Active), Packets.Clear(0, flown.AosMs - 1), Packets.Plan(flown), Packets.Plan(planned),
            Packets.Step(flown.AosMs), Packets.Step(flown.LosMs), Packets.ForPass(LearnFrames.Id, flown),
            Packets.Command(ReadPassHistory.Id), Packets.Command(ReadEventHistory.Id));
    }

    /// <summary>
    /// Bounds hold after start-up. A start that looks for a table's shape reads longer records than any that it keeps.
    /// </summary>
    private void Reset() => CountingCopy.Uncounted(_board.Restart);

    private void FailFrom(int transfersFromNow)
    {
        long first = _storage.Transfers + transfersFromNow;
        _storage.Fails = number => number >= first;
    }

    private void Recover()
    {
        _storage.Recover();
        Wait(RecoveryMs);
    }

    private void Send(params Packet[] commands)
    {
        foreach (Packet command in commands)
        {
            _board.Write(command.ToFrame(_config.Apid, _sequenceCount++, HeaderBits.AckAcceptanceAndCompletion));
            Wait(WaitStepMs);
        }
    }

    private void Wait(int waitMs)
    {
        for (int waitedMs = 0; waitedMs < waitMs; waitedMs += WaitStepMs)
        {
            _board.Stall(WaitStepMs);
            while (Tick())
            {
            }
        }
    }

    private bool Tick()
    {
        while (_board.Module.WantsRestart)
        {
            Reset();
        }

        long before = MeteredModule.Charged();
        bool isBusy = _board.Module.Tick(_board.NowMs);
        _worstTick = Math.Max(_worstTick, MeteredModule.Charged() - before);
        return isBusy;
    }
}
