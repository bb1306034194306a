using System.Xml.Linq;

namespace OnboardFtl.Ground.Boards;

/// <summary>A parameter or an argument. <paramref name="Codes"/> is the enum that names its values, if any.</summary>
internal sealed record Item(string Name, int Bits, string Description, Type? Codes = null)
{
    private static readonly (string Suffix, string Unit)[] Units =
        [("Seconds", "s"), ("Ms", "ms"), ("Days", "d"), ("Bytes", "B")];

    /// <summary>The command that an argument belongs to, since its name is unique only there.</summary>
    public string? Owner { get; init; }

    public bool IsSigned { get; init; }

    public bool IsBinary { get; init; }

    public bool IsCrc { get; init; }

    /// <summary>For a time, the seconds in one step of its count from 1970.</summary>
    public double? TimeStep { get; init; }

    public string? Unit { get; init; }

    public int? Default { get; init; }

    public (int Least, int Most)? Range { get; init; }

    public XElement? Alarm { get; init; }

    public bool IsInteger => !IsBinary && TimeStep is null && Codes is null;

    /// <summary>Each item has its own type, as COSMOS reads defaults and descriptions from types alone.</summary>
    public string TypeName => Owner is null ? $"{Name}_Type" : $"{Owner}_{Name}_Type";

    public static Item Of(PacketDefinition packet, FieldDefinition field) =>
        new(field.Name, 8 * field.Bytes, field.Description, field.Codes)
        {
            IsSigned = field.IsSigned,
            IsBinary = field.IsBinary,
            TimeStep = field.IsTime ? 0.001 : null,
            Unit = Units.FirstOrDefault(unit => field.Name.EndsWith(unit.Suffix, StringComparison.Ordinal)).Unit,
            Range = ValidRanges.Of(packet, field),
        };
}
