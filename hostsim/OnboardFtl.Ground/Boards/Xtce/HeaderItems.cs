namespace OnboardFtl.Ground.Boards;

/// <summary>The packet headers, bit field by bit field. The flight layouts know them only as whole bytes.</summary>
internal static class HeaderItems
{
    public static readonly Item Version = new("Version", 3, "The packet version: 0.");
    public static readonly Item Type = new("Type", 1, "1 for a command, 0 for telemetry.");
    public static readonly Item SecondaryHeaderFlag = new("SecondaryHeaderFlag", 1, "1: a PUS header follows.");
    public static readonly Item Apid = new("Apid", 11, "The module's APID.");
    public static readonly Item SequenceFlags = new("SequenceFlags", 2, "3: the packet is not segmented.");
    public static readonly Item SequenceCount = new("SequenceCount", 14, "The sender's count of packets.");
    public static readonly Item DataLength = new("DataLength", 16, "The bytes of the packet and its CRC, less 7.");
    public static readonly Item PusVersion = new("PusVersion", 4, "2 for PUS-C.");
    public static readonly Item Service = new("Service", 8, "The PUS service.");
    public static readonly Item Subtype = new("Subtype", 8, "The message's subtype in its service.");

    public static readonly Item[] OfTelemetry =
    [
        Version, Type, SecondaryHeaderFlag, Apid, SequenceFlags, SequenceCount, DataLength, PusVersion,
        new("TimeStatus", 4, "Whether the time means anything.", typeof(ClockState)) { Alarm = Alarms.OnClock() },
        Service, Subtype,
        new("MessageCounter", 16, "The PUS message counter."),
        new("DestinationId", 16, "The source of the command that caused this, or 0."),
        new("CoarseTime", 32, "The on-board time, in whole seconds since 1970.") { TimeStep = 1 },
        new("FineTime", 16, "The fraction of a second, in 65,536ths."),
    ];

    /// <summary>A command's first four bytes, as every verification report repeats them.</summary>
    public static readonly Item[] OfRequest =
        [.. new[] { Version, Type, SecondaryHeaderFlag, Apid, SequenceFlags, SequenceCount }.Select(Reported)];

    public static Item Reported(Item item) =>
        new($"Request{item.Name}", item.Bits, $"The {item.Name} of the command that is reported on.");

    public static Item[] OfCommand(int apid) =>
    [
        Version, Type, SecondaryHeaderFlag, Apid with { Default = apid },
        SequenceFlags, SequenceCount with { Default = 0 }, DataLength, PusVersion,
        new("AckFlags", 4, "1 or 8 asks for acceptance and completion reports, 2 for a start report.")
        {
            Default = HeaderBits.AckAcceptanceAndCompletion | HeaderBits.AckStart,
        },
        Service, Subtype,
        new("SourceId", 16, "Comes back as the DestinationId of the answers.") { Default = 0 },
    ];
}
