namespace OnboardFtl.Nano;

/// <param name="Folder">Under firmware/OnboardFtl.Board/Boards.</param>
/// <param name="Target">The name of its nanoCLR.</param>
/// <param name="Storages">Those that it can use, the usual one first.</param>
/// <param name="Library">The library that only such boards have.</param>
/// <param name="Button">What makes it take a new nanoCLR.</param>
internal sealed record BoardKind(string Folder, string Target, string[] Storages, string? Library, string Button);
