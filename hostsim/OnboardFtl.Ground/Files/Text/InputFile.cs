using System.Text;

namespace OnboardFtl.Ground.Files;

/// <summary>A file read whole, within the size limit, under the name that messages use for it.</summary>
internal sealed record InputFile(string Name, byte[] Bytes)
{
    public const int MaxBytes = 256 << 20;

    static InputFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The encoding to take if the bytes are neither UTF-8 nor UTF-16, if the user has named one.</summary>
    public Encoding? OtherEncoding { get; init; }

    /// <summary>Whether the text can only be read by assuming Windows-1252.</summary>
    public bool IsEncodingGuessed => OtherEncoding is null && !HasMark && UnicodeWithoutMark() is null;

    /// <summary>Counted in the bytes, which is quick for a file of any size.</summary>
    public int LineCount
    {
        get
        {
            ReadOnlySpan<byte> filled = Bytes.AsSpan().TrimEnd("\r\n\0"u8);
            return 1 + Math.Max(filled.Count((byte)'\n'), filled.Count((byte)'\r'));
        }
    }

    private bool HasMark => Bytes is [0xEF, 0xBB, 0xBF, ..] or [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..];

    public static Encoding EncodingNamed(string name)
    {
        try
        {
            string number = name.Replace("cp", "", StringComparison.OrdinalIgnoreCase);
            return int.TryParse(number, out int page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new FormatException(
                $"{UserText.Quoted(name)} is not an encoding, such as windows-1251, iso-8859-2 or shift_jis");
        }
    }

    public static InputFile Read(string path)
    {
        try
        {
            using var stream = File.OpenRead(path);
            byte[] bytes = ReadAll(stream)
                ?? throw new InputException($"{path}: the file is larger than the limit of {MaxBytes >> 20} MB");
            return new InputFile(path, bytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: {Cause(path, error)}");
        }
    }

    /// <summary>A file that ships inside this library.</summary>
    public static InputFile BuiltIn(string name)
    {
        using var stream = typeof(InputFile).Assembly.GetManifestResourceStream(name)!;
        return new InputFile(name, ReadAll(stream)!);
    }

    /// <summary>Why a path could not be opened, in a user's words.</summary>
    public static string Cause(string path, Exception error) => error switch
    {
        _ when Directory.Exists(path) => "this is a folder, not a file",
        FileNotFoundException => "no such file",
        DirectoryNotFoundException => "no such file or folder",
        UnauthorizedAccessException => "permission denied",
        ArgumentException => "this is not a file name",
        _ => error.Message,
    };

    /// <summary>Reads the text: by its byte-order mark, else as UTF-16, UTF-8 or the other encoding.</summary>
    public StreamReader OpenText()
    {
        Encoding encoding = UnicodeWithoutMark() ?? OtherEncoding ?? Encoding.GetEncoding(1252);
        return new StreamReader(new MemoryStream(Bytes), encoding, detectEncodingFromByteOrderMarks: true, 1 << 14);
    }

    public IEnumerable<string> Lines()
    {
        using StreamReader text = OpenText();
        while (text.ReadLine() is { } line)
        {
            yield return line;
        }
    }

    private Encoding? UnicodeWithoutMark() => Bytes switch
    {
        [not 0, 0, _, 0, ..] => Encoding.Unicode,
        [0, not 0, 0, ..] => Encoding.BigEndianUnicode,
        _ => System.Text.Unicode.Utf8.IsValid(Bytes) ? Encoding.UTF8 : null,
    };

    private static byte[]? ReadAll(Stream stream)
    {
        if (stream.CanSeek && stream.Length > MaxBytes)
        {
            return null;
        }

        // A pipe has no length, so the limit is also checked on the way.
        using var bytes = new MemoryStream(stream.CanSeek ? (int)stream.Length : 0);
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            bytes.Write(buffer, 0, count);
            if (bytes.Length > MaxBytes)
            {
                return null;
            }
        }

        return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
    }
}
