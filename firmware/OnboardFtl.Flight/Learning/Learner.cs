using System;

namespace OnboardFtl.Flight;

/// <summary>
/// Follow the Leader over a preallocated table. After the constructor nothing allocates or throws.
/// A pass is named by its cycle and relative orbit (each 0 to 65535) and a station code (any int).
/// </summary>
public sealed class Learner
{
    /// <summary>Stands for a frame time or a chance that is not known.</summary>
    public const int Unknown = Teacher.Unknown;

    internal const int MaxNumber = 0xFFFF;

    private const int MicrodegreesInATurn = 360_000_000;

    private const int BasisPointsInAll = 10_000;

    /// <summary>More than the records and searches that one pass needs, each of which may want a repair.</summary>
    private const int MostTries = 16;

    internal readonly OrbitTable Table;
    internal readonly PassBook Book;
    internal readonly Chooser Chooser;
    internal readonly Teacher Teacher;

    /// <summary>Allocates all the memory that the learner will ever use.</summary>
    /// <exception cref="ArgumentException">See <see cref="LearnerConfig.FindProblem"/>.</exception>
    public Learner(LearnerConfig config)
    {
        string? problem = config == null ? "the configuration is missing" : config.FindProblem();
        if (problem != null)
        {
            throw new ArgumentException(problem);
        }

        Table = new OrbitTable(config!);
        Book = new PassBook(Table);
        var leader = new FollowTheLeader(Table);
        Chooser = new Chooser(Table, leader, Book);
        Teacher = new Teacher(Table, leader, Book);
    }

    /// <summary>The AOS offset of the latest choice.</summary>
    public int AosSeconds => Chooser.AosSeconds;

    /// <summary>The LOS offset of the latest choice.</summary>
    public int LosSeconds => Chooser.LosSeconds;

    /// <summary>
    /// The chance that the latest choice loses its dump, in hundredths of a percent: from 0 to 10,000. Until the
    /// station has a frame time it is a cautious guess. Only <see cref="Policy.Hedged"/> and
    /// <see cref="Policy.Calibrated"/> keep chances, so under another policy it is <see cref="Unknown"/>.
    /// </summary>
    public int LossBasisPoints { get; private set; } = Unknown;

    /// <summary>
    /// Says that a pass is really about to be flown, so that it teaches even if the table was trained with later cycle
    /// numbers. Call it before <see cref="Choose"/>, but not to replay or preview a pass.
    /// </summary>
    public Status NoteFlying(int cycle, int orbit, int station)
    {
        Status status = OpenPass(cycle, orbit, station);
        if (status == Status.Ok)
        {
            Book.TurnBackTo(cycle);
        }

        return status;
    }

    /// <summary>
    /// Where rows are <see cref="LearnerConfig.Tracks"/>: the track of an ascending node at so many millionths of a degree
    /// east. Give it to the other methods as the orbit. Without tracks it is −1, which they refuse.
    /// </summary>
    public int TrackOf(int microdegreesEast)
    {
        long westOfGreenwich = (MicrodegreesInATurn - (microdegreesEast % MicrodegreesInATurn)) % MicrodegreesInATurn;
        int tracks = Table.OpenSettings().Tracks;
        return tracks == 0 ? -1 : (int)(westOfGreenwich * tracks / MicrodegreesInATurn);
    }

    /// <summary>
    /// Chooses the pair for a pass with <c>slackMs = (LOS − AOS) − dump time</c>. There is a choice unless the status
    /// is <see cref="Status.BadArgument"/> or <see cref="Status.BoundExceeded"/>, and asking again gives the same one.
    /// It may change the row, since <see cref="Policy.Sticky"/> and <see cref="Policy.Safe"/> remember their choice.
    /// </summary>
    public Status Choose(int cycle, int orbit, int station, int slackMs)
    {
        Status status = OpenPass(cycle, orbit, station);
        if (status != Status.Ok)
        {
            return status;
        }

        status = Chooser.Choose(cycle, slackMs);
        int chance = Table.Policy.ChanceOfMiss(AosSeconds, LosSeconds);
        LossBasisPoints = chance == Unknown ? Unknown
            : Chooser.Fits ? chance * BasisPointsInAll / Numbers.Certain
            : BasisPointsInAll;
        return status;
    }

    /// <summary>
    /// Learns from <c>lateMs = first frame − AOS</c> and <c>earlyMs = LOS − last frame</c>, as the ground or the lock
    /// line measured them. Either may be negative or <see cref="Unknown"/>.
    /// </summary>
    public Status LearnFrames(int cycle, int orbit, int station, int lateMs, int earlyMs)
    {
        Status status = OpenPass(cycle, orbit, station);
        return status == Status.Ok ? Teacher.LearnFrames(cycle, lateMs, earlyMs) : status;
    }

    /// <summary>Learns from one bit for the flown pair: a failure counts against every pair with neither offset larger.</summary>
    public Status LearnAck(int cycle, int orbit, int station, int aosSeconds, int losSeconds, bool success)
    {
        bool isPair = LearnerConfig.IsSeconds(aosSeconds) && LearnerConfig.IsSeconds(losSeconds);
        Status status = isPair ? OpenPass(cycle, orbit, station) : Status.BadArgument;
        return status == Status.Ok ? Teacher.LearnAck(cycle, aosSeconds, losSeconds, success) : status;
    }

    /// <summary>
    /// Learns from a success bit for every pair. Pair <c>p = aosIndex × losCount + losIndex</c> is bit <c>p % 8</c>,
    /// counted from the lowest, of byte <c>start + p / 8</c>.
    /// </summary>
    public Status LearnOutcomes(int cycle, int orbit, int station, byte[] successBits, int start)
    {
        bool hasBits = successBits != null && Numbers.Within(start, 0, successBits.Length - Table.Grid.BitmapBytes);
        Status status = hasBits ? OpenPass(cycle, orbit, station) : Status.BadArgument;
        return status == Status.Ok ? Teacher.LearnOutcomes(cycle, successBits!, start) : status;
    }

    /// <summary>Copies a row's counters into an array of one byte per pair, in pair order.</summary>
    public Status ReadCounters(int orbit, int station, byte[] counters)
    {
        bool hasRoom = counters != null && counters.Length >= Table.Grid.PairCount;
        Status status = hasRoom ? OpenPass(0, orbit, station) : Status.BadArgument;
        if (status != Status.Ok || Table.Lookup != Lookup.Found)
        {
            return status == Status.Ok ? Status.NoSuchRow : status;
        }

        // At most aos * los turns.
        for (int pair = 0; pair < Table.Grid.PairCount; pair++)
        {
            counters![pair] = (byte)Table.Row.Counters.Get(pair);
        }

        return Status.Ok;
    }

    /// <summary>Opens all that a pass needs, and repairs what it finds damaged on the way.</summary>
    internal Status OpenPass(int cycle, int orbit, int station)
    {
        if (((cycle | orbit) & ~MaxNumber) != 0)
        {
            return Status.BadArgument;
        }

        // At most 16 turns.
        for (int tries = 0; tries < MostTries; tries++)
        {
            if (Table.Open(orbit, station))
            {
                return Status.Ok;
            }

            Table.ClearWhatBlocksOpening();
        }

        return Status.BoundExceeded;
    }
}
