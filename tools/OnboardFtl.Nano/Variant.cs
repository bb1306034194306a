using System.Xml.Linq;

namespace OnboardFtl.Nano;

/// <summary>One image of the firmware: a board and a storage, as the command line names them.</summary>
internal sealed record Variant(string Board, string Storage)
{
    private const string Firmware = "firmware/OnboardFtl.Board";
    private const string Esp32Library = "nanoFramework.Hardware.Esp32";
    private const string Esp32Button = "hold BOOT while you press RESET";

    /// <summary>Most S3 modules have octal PSRAM, and that nanoCLR also starts without.</summary>
    private static readonly Dictionary<string, BoardKind> Boards = new()
    {
        ["esp32"] = new("Esp32", "ESP32_REV0", Storages: ["fram", "flash"], Esp32Library, Esp32Button),
        ["esp32-s3"] = new("Esp32S3", "ESP32_S3_OCTAL", Storages: ["flash", "fram"], Esp32Library, Esp32Button),
        ["pico"] = new("Pico", "PICO_RP2040", Storages: ["fram"], Library: null, "hold BOOTSEL while you plug it in"),
    };

    /// <summary>Each storage's folder, and the library that it alone needs.</summary>
    private static readonly Dictionary<string, (string Folder, string Library)> Storages = new()
    {
        ["fram"] = ("Fram", "System.Device.I2c"),
        ["flash"] = ("Flash", "System.IO.FileSystem"),
    };

    public static string[] BoardNames => [.. Boards.Keys];

    public static string[] StorageNames => [.. Storages.Keys];

    public static IEnumerable<Variant> All =>
        Boards.SelectMany(board => board.Value.Storages, (board, storage) => new Variant(board.Key, storage));

    public BoardKind Kind => Boards[Board];

    /// <summary>The project file names them, so that Visual Studio and this tool build against the same.</summary>
    public IEnumerable<string> Libraries
    {
        get
        {
            var project = XDocument.Load(Toolchain.InRepository("firmware/Esp32/Board/OnboardFtl.Board.nfproj"));
            var references = project.Descendants().Where(element => element.Name.LocalName == "Reference");
            var ofBoards = Boards.Values.Select(board => board.Library).OfType<string>();
            var ofOthers = ofBoards.Concat(Storages.Values.Select(storage => storage.Library))
                .Where(library => library != Kind.Library && library != Storages[Storage].Library);
            return references.Select(element => (string)element.Attribute("Include")!).Except(ofOthers);
        }
    }

    public string ImagePath => this == Of(null, null) ? "artifacts/OnboardFtl.Board.bin" : $"artifacts/OnboardFtl.Board.{Board}.{Storage}.bin";

    public string[] Sources =>
    [
        .. Toolchain.SourcesIn(Firmware, SearchOption.TopDirectoryOnly),
        .. Toolchain.SourcesIn($"{Firmware}/Boards/{Kind.Folder}"),
        .. Toolchain.SourcesIn($"{Firmware}/Storages/{Storages[Storage].Folder}"),
    ];

    public static Variant Of(string? board, string? storage)
    {
        board ??= BoardNames[0];
        string[] usable = Boards[board].Storages;
        return storage is null || usable.Contains(storage)
            ? new Variant(board, storage ?? usable[0])
            : throw new InputException(
                $"the {storage} drive of a {board} is too small for the table; use --storage {usable[0]}, "
                + "whose image runs from RAM if no chips are wired");
    }

    public override string ToString() => $"{Board} with {Storage}";
}
