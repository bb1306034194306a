namespace OnboardFtl.Ground.Files;

/// <summary>The cells of one row of a file, and the line on which it starts.</summary>
internal readonly record struct RawRow(int Line, string[] Cells);
