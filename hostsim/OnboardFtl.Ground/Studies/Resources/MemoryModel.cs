using System.Reflection;
using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Ground.Studies;

internal sealed record MemoryLine(string Name, int Count, long Bytes, long LargestBytes);

/// <summary>
/// Finds everything that a started module holds, and sizes it as nanoCLR lays it out. Its heap is made of blocks: an
/// object takes one, and one per field; an array takes one, 8 bytes and its elements, rounded up to whole blocks.
/// </summary>
/// <param name="blockBytes">12 on a 32-bit board, 24 on a 64-bit host.</param>
internal sealed class MemoryModel(int blockBytes = MemoryModel.BoardBlockBytes)
{
    public const int BoardBlockBytes = 12;
    public const string CrcTable = "CRC table";

    private const int ArrayHeaderBytes = 8;
    private const int SmallArrayBytes = 200;
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly Assembly Flight = typeof(FlightModule).Assembly;

    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);
    private readonly List<(string Name, long Bytes, bool IsArray)> _items = [];

    public static long RamBytesOf(LearnerConfig config) =>
        new MemoryModel().Measure(BoardImage.Blank(config).Module).Sum(line => line.Bytes);

    public List<MemoryLine> Measure(params object[] roots)
    {
        Array.ForEach(roots, root => Visit(root, "", ""));
        return [.. _items.GroupBy(item => item.Name).Select(LineOf)
            .OrderByDescending(line => line.Bytes).ThenBy(line => line.Name, StringComparer.Ordinal)];
    }

    private static MemoryLine LineOf(IGrouping<string, (string Name, long Bytes, bool IsArray)> group)
    {
        long largestBytes = group.Max(item => item.IsArray ? item.Bytes : 0);
        return new MemoryLine(group.Key, group.Count(), group.Sum(item => item.Bytes), largestBytes);
    }

    private void Visit(object? value, string owner, string field)
    {
        if (value is null or ValueType
            || (value is not Array && value.GetType().Assembly != Flight)
            || !_seen.Add(value))
        {
            return;
        }

        if (value is Array array)
        {
            VisitArray(array, owner, field);
            return;
        }

        const BindingFlags OfInstance = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance;
        FieldInfo[] fields = value.GetType().GetFields(OfInstance);
        _items.Add(("Objects", (1 + fields.Length) * blockBytes, false));
        owner = value switch
        {
            RecordBank bank => $"{bank.Section}",
            Packet => owner,
            _ => value.GetType().Name,
        };
        foreach (FieldInfo each in fields.Concat(value.GetType().GetFields(Declared | BindingFlags.Static)))
        {
            Visit(each.GetValue(value), owner, each.Name.Trim('_'));
        }
    }

    private void VisitArray(Array array, string owner, string field)
    {
        bool holdsReferences = !array.GetType().GetElementType()!.IsValueType;
        long dataBytes = holdsReferences ? (long)array.Length * blockBytes : Buffer.ByteLength(array);
        long bytes = blockBytes + ((ArrayHeaderBytes + dataBytes + blockBytes - 1) / blockBytes * blockBytes);
        bool isCrcTable = field.Contains("crc", StringComparison.OrdinalIgnoreCase);
        string name = isCrcTable ? CrcTable : $"{owner}: {field.ToLowerInvariant()}";
        _items.Add((bytes < SmallArrayBytes ? "Small arrays" : name, bytes, true));
        foreach (object? element in holdsReferences ? array : Array.Empty<object>())
        {
            Visit(element, owner, field);
        }
    }
}
