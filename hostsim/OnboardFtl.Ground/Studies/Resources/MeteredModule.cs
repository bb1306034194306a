using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;

namespace OnboardFtl.Ground.Studies;

/// <summary>
/// A module in a <see cref="CountingCopy"/>, with the instructions of each thing it does noted under a name.
/// </summary>
internal sealed class MeteredModule : ILink, ILines
{
    public static readonly Func<long> Executed = CountingCopy.CounterOf(typeof(FlightModule).Assembly);

    /// <summary>Holds the one costliest tick, with its library calls charged by length.</summary>
    public const string AnyTick = "Any tick";

    private static readonly Func<long> LibraryParts =
        CountingCopy.CounterOf(typeof(FlightModule).Assembly, Probes.LibraryParts);

    private readonly ModuleConfig _config;
    private readonly MemoryStorage _storage = new([]);
    private readonly Queue<byte> _uplink = new();
    private int _sequenceCount;
    private long _nowMs;
    private bool _isLocked;

    public MeteredModule(LearnerConfig config)
    {
        _config = new ModuleConfig { Learner = config };
        Module = Note("Start-up on blank storage", () => new FlightModule(_config, this, this, _storage));
        Module.Clock.State = ClockState.Running;
        Feed([]);
    }

    public FlightModule Module { get; }

    public Dictionary<string, List<long>> Counts { get; } = new() { [AnyTick] = [0] };

    public T Note<T>(string name, Func<T> work)
    {
        long before = Executed();
        T result = work();
        Note(name, Executed() - before);
        return result;
    }

    public long Note(string name, long count)
    {
        Counts.TryAdd(name, []);
        Counts[name].Add(count);
        return count;
    }

    public void StartAnother() =>
        Note("Start-up on a stored image", () => new FlightModule(_config, this, this, _storage));

    public TableUpload UploadOfItsTable() =>
        new(new BoardImage(_config, _storage.Bytes), _config.Learner.Rows, _config);

    /// <summary>
    /// From the first byte to the completion report, with acceptance reported too. A long command is noted tick by
    /// tick.
    /// </summary>
    public long Send(Packet command)
    {
        bool isLong = command.IsLong();
        List<long> ticks = Feed(command.ToFrame(_config.Apid, _sequenceCount++, HeaderBits.AckAcceptanceAndCompletion));
        string name = PacketDictionary.NameOf(command.Id());
        return isLong ? Note($"{name}, longest tick", ticks.Max()) : Note(name, ticks.Sum());
    }

    /// <summary>Returns the count of each tick that had work to do.</summary>
    public List<long> Feed(byte[] bytes)
    {
        Array.ForEach(bytes, _uplink.Enqueue);
        List<long> ticks = [];
        for (long before = Executed(); TickModule(); before = Executed())
        {
            ticks.Add(Executed() - before);
        }

        return ticks;
    }

    /// <summary>
    /// Lets time go by, and notes all the ticks that this gives work to as one count, or else the one idle tick.
    /// </summary>
    public long Tick(string name, int elapsedMs = 0)
    {
        long before = Executed();
        _nowMs += elapsedMs;
        List<long> ticks = Feed([]);
        return Note(name, ticks.Count > 0 ? ticks.Sum() : Executed() - before);
    }

    /// <summary>
    /// Plans a pass, chooses, ends it and takes the ground's signal. The ticks in which it only waits are noted apart.
    /// </summary>
    /// <param name="signal">Null for the lock line instead.</param>
    public void Fly(Pass pass, Packet? signal)
    {
        Module.Clock.NowMs = pass.AosMs - PassTimer.LeadMs - 1;
        long total = Send(Packets.Plan(pass));
        total += TickAt(pass.AosMs, "Tick that starts a pass");
        _isLocked = signal is null;
        TickAt(Math.Clamp(pass.FirstFrameMs ?? 0, pass.AosMs, pass.LosMs - 1), "Tick during a pass");
        _isLocked = false;
        TickAt(Math.Clamp(pass.LastFrameMs ?? 0, pass.AosMs, pass.LosMs - 1), "Tick during a pass");
        total += TickAt(pass.LosMs, "Tick that ends a pass");
        Note(Workloads.WholePass, total + (signal is null ? 0 : Send(signal)));
    }

    /// <summary>A tick is charged for its library calls too.</summary>
    public static long Charged() => Executed() + (LibraryParts() / LibraryRates.Parts);

    int ILink.Read(byte[] buffer) => VirtualBoard.Drain(_uplink, buffer);

    void ILink.Write(byte[] buffer, int count)
    {
    }

    bool ILines.ReadLock() => _isLocked;

    void ILines.WriteDump(bool raised)
    {
    }

    private bool TickModule()
    {
        long before = Charged();
        bool isBusy = Module.Tick(_nowMs);
        Counts[AnyTick][0] = Math.Max(Counts[AnyTick][0], Charged() - before);
        return isBusy;
    }

    private long TickAt(long timeMs, string name)
    {
        Module.Clock.NowMs = timeMs;
        return Tick(name);
    }
}
