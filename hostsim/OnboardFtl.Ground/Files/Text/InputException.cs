namespace OnboardFtl.Ground.Files;

/// <summary>
/// Bad usage or input. Each problem is one line for the user, and names the file, line and cause it knows.
/// </summary>
internal sealed class InputException(params IReadOnlyList<string> problems) : Exception(string.Join('\n', problems))
{
    public IReadOnlyList<string> Problems => problems;
}
