using System.Xml.Linq;

namespace OnboardFtl.Nano;

/// <summary>One image of the firmware: a board and a storage, as the command line names them.</summary>
internal sealed record Variant(string Board, string Storage)
{
    private const string Firmware = "firmware/OnboardFtl.Board";

    /// <summary>Each board's folder, nanoCLR target and usual storage. Most S3 modules have octal PSRAM, and that image also starts without.</summary>
    private static readonly Dictionary<string, (string Folder, string Target, string Storage)> Boards = new()
    {
        ["esp32"] = ("Esp32", "ESP32_REV0", "fram"),
        ["esp32-s3"] = ("Esp32S3", "ESP32_S3_OCTAL", "flash"),
    };

    /// <summary>Each storage's folder, and the library that it alone needs.</summary>
    private static readonly Dictionary<string, (string Folder, string Library)> Storages = new()
    {
        ["fram"] = ("Fram", "System.Device.I2c"),
        ["flash"] = ("Flash", "System.IO.FileSystem"),
    };

    public static string[] BoardNames => [.. Boards.Keys];

    public static string[] StorageNames => [.. Storages.Keys];

    public static IEnumerable<Variant> All => BoardNames.SelectMany(_ => StorageNames, (board, storage) => new Variant(board, storage));

    public string Target => Boards[Board].Target;

    /// <summary>The project file names them, so that Visual Studio and this tool build against the same.</summary>
    public IEnumerable<string> Libraries => XDocument.Load(Toolchain.InRepository("firmware/Esp32/Board/OnboardFtl.Board.nfproj")).Descendants()
        .Where(element => element.Name.LocalName == "Reference").Select(element => (string)element.Attribute("Include")!)
        .Except(Storages.Where(other => other.Key != Storage).Select(other => other.Value.Library));

    public string ImagePath => this == Of(null, null) ? "artifacts/OnboardFtl.Board.bin" : $"artifacts/OnboardFtl.Board.{Board}.{Storage}.bin";

    public string[] Sources =>
    [
        .. Toolchain.SourcesIn(Firmware, SearchOption.TopDirectoryOnly),
        .. Toolchain.SourcesIn($"{Firmware}/Boards/{Boards[Board].Folder}"),
        .. Toolchain.SourcesIn($"{Firmware}/Storages/{Storages[Storage].Folder}"),
    ];

    public static Variant Of(string? board, string? storage) => new(board ??= BoardNames[0], storage ?? Boards[board].Storage);

    public override string ToString() => $"{Board} with {Storage}";
}
