namespace OnboardFtl.Mutate;

/// <summary>One small change to the flight sources.</summary>
/// <param name="File">From the module's folder.</param>
internal sealed record Mutant(int Id, string File, int Line, string Kind, string Before, string After)
{
    public string Folder => Path.GetDirectoryName(File) is { Length: > 0 } folder ? folder : "(top)";

    public string Place => $"{File}:{Line}:";

    public override string ToString() => $"{Place} {Kind}: {Before} => {After}";
}
