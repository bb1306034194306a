using System.Runtime.InteropServices;
using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Ground.Flying;

/// <summary>Reads a live board's records over the link. It changes nothing on the board.</summary>
internal sealed class BoardReader(BoardClient board)
{
    private const int WordsPerReport = (RecordReport.Bytes >> 8) / 8;
    private const int MaxTries = 3;

    public ModuleConfig ReadShape() => ReadHeader().Shape;

    public StoredHeader ReadHeader()
    {
        byte[] first = ReadPart(Section.Header, 0, 0);
        int FieldAt(int field) => BitConverter.ToUInt16(first, 2 * field);
        int words = ImageHeader.DataWords(
            (byte)FieldAt(ImageHeader.AosCountField) + (byte)FieldAt(ImageHeader.LosCountField)) + 1;
        int? version = StoredHeader.VersionOf(first);
        return (version <= ImageHeader.Version ? StoredHeader.Find(ReadRest(first, Section.Header, 0, words)) : null)
            ?? throw new InputException($"{board.Port.Name}: the board keeps format version {version}; "
                + $"this release reads up to version {ImageHeader.Version}");
    }

    /// <summary>The image that the board's RAM amounts to, with every record checked against its checksum.</summary>
    /// <param name="only">The sections to read, leaving the others as on a blank chip. Default: all.</param>
    public BoardImage ReadImage(params Section[] only)
    {
        StoredHeader header = ReadHeader();
        var image = new BoardImage(header.Shape, []);
        bool wantsCounters = only is [] || only.Contains(Section.StationCounters);
        int sections = wantsCounters && HasStationCounters() ? Sections.All : ImageLayout.SectionsIn(header.Version);
        var banks = image.Module.Store.Layout.Banks[1..].Where(bank => (sections & bank.Bit) != 0);
        foreach (RecordBank bank in banks.Where(bank => only is [] || only.Contains(bank.Section)))
        {
            for (int slot = 0; slot < bank.Count; slot++)
            {
                Copy(bank, slot);
            }
        }

        return new BoardImage(image.Config, image.ToBytes());
    }

    /// <summary>False for firmware before 0.4.0, which also lacks the hedged policy.</summary>
    public bool HasStationCounters() =>
        board.Send(Packets.Command(ReadRecord.Id).With(ReadRecord.Section, (int)Section.StationCounters)).IsDone;

    /// <summary>The board's learner, on this computer.</summary>
    public Learner ReadLearner() =>
        ReadImage([.. Enum.GetValues<Section>().Where(section => section != Section.Plan)]).Module.Learner;

    public LearnerConfig ReadConfig() => ReadImage(Section.Settings, Section.Options).ReadConfig();

    public RowNames ReadNames(StationNames stations) => new(stations, ReadImage(Section.Options).ReadConfig().Tracks);

    /// <summary>The stations that a relative orbit has a row or a planned pass at.</summary>
    public List<int> StationsOf(int orbit, ModuleConfig shape) =>
        [.. Keys(Section.Rows, shape.Learner.Rows).Concat(Keys(Section.Plan, shape.PlanCapacity))
            .Where(key => key != 0 && OrbitRow.OrbitOf(key) == orbit).Select(OrbitRow.StationOf).Distinct()];

    public IEnumerable<int> StationCodes() =>
        RowsByStation(ReadShape(), board.Housekeeping().Get(Housekeeping.RowsUsed)).Select(station => station.Key);

    /// <summary>The code by which this board knows a station, however the name is spelt in Unicode.</summary>
    public int CodeOf(string station) => StationCode.Of(StationCode.SpeltFor(station, StationCodes));

    /// <summary>It stops reading once it has seen all the rows that are in use.</summary>
    public IEnumerable<long> RowKeys(int rows, int rowsUsed) =>
        Keys(Section.Rows, rows).Where(key => key != 0).Take(rowsUsed);

    /// <summary>How many rows each station has, by its code.</summary>
    public List<KeyValuePair<int, int>> RowsByStation(ModuleConfig shape, int rowsUsed) =>
        [.. RowKeys(shape.Learner.Rows, rowsUsed).CountBy(OrbitRow.StationOf)
            .OrderBy(station => StationCode.Describe(station.Key), StringComparer.Ordinal)];

    /// <summary>The planned passes, in order of AOS.</summary>
    public List<Pass> ReadPlan() => ReadImage(Section.Plan).PlannedPasses();

    private IEnumerable<long> Keys(Section section, int count) =>
        Enumerable.Range(0, count).Select(slot => BitConverter.ToInt64(ReadPart(section, slot, 0)));

    /// <summary>A record that takes several reports may change between them, and is then read again.</summary>
    private void Copy(RecordBank bank, int slot)
    {
        for (int tries = 0; tries < MaxTries; tries++)
        {
            byte[] first = ReadPart(bank.Section, slot, 0);
            if ((bank.Bit & Sections.Table) != 0 && BitConverter.ToInt64(first) == 0)
            {
                return;
            }

            bank.OpenBlank(slot);
            ReadRest(first, bank.Section, slot, bank.Words.Length).CopyTo(MemoryMarshal.AsBytes(bank.Words.AsSpan()));
            if (bank.IsIntact(slot, bank.Words))
            {
                bank.Commit();
                return;
            }
        }

        throw new InputException(
            $"{board.Port.Name}: record {slot} of section {bank.Section} fails its checksum each time it is read");
    }

    private byte[] ReadRest(byte[] first, Section section, int slot, int words)
    {
        List<byte> bytes = [.. first];
        for (int word = WordsPerReport; word < words; word += WordsPerReport)
        {
            bytes.AddRange(ReadPart(section, slot, word));
        }

        return [.. bytes.Take(8 * words)];
    }

    private byte[] ReadPart(Section section, int slot, int firstWord)
    {
        Packet command = Packets.Command(ReadRecord.Id)
            .With(ReadRecord.Section, (int)section)
            .With(ReadRecord.Slot, slot)
            .With(ReadRecord.FirstWord, firstWord);
        return board.Ask(command, RecordReport.Id).BytesOf(RecordReport.Bytes).ToArray();
    }
}
