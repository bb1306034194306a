namespace OnboardFtl.Ground.Files;

/// <summary>
/// The headers whose meaning the user has given. Each holds in every table of a command that has both the field and the
/// header.
/// </summary>
internal sealed class ColumnMappings(IReadOnlyList<(string Field, string Header)> given)
{
    /// <summary>The field for a column that is to be left unread.</summary>
    public const string Ignore = "ignore";

    private readonly HashSet<(string Field, string Header)> _used = [];
    private readonly SortedSet<string> _fields = new(StringComparer.Ordinal) { Ignore };

    public bool Names(Heading heading) => given.Any(mapping => IsFor(heading, mapping.Header));

    public string? FieldOf(Heading heading, IReadOnlyList<Column> columns)
    {
        if (given.Count == 0)
        {
            return null;
        }

        string[] fields = [Ignore, .. columns.Select(column => column.Name)];
        _fields.UnionWith(fields.Where(field => !field.EndsWith("_date", StringComparison.Ordinal)));
        var mapping = given.FirstOrDefault(mapping => fields.Contains(mapping.Field) && IsFor(heading, mapping.Header));
        _used.Add(mapping);
        return mapping.Field;
    }

    /// <summary>What is wrong with each mapping that no table so far could use.</summary>
    public List<string> Unused() => [.. given.Except(_used).Select(WhyUnused)];

    private static bool IsFor(Heading heading, string header) =>
        heading.Text == header
        || (heading.Words.Length > 0 && string.Concat(heading.Words) == string.Concat(Heading.WordsOf(header)));

    private string WhyUnused((string Field, string Header) mapping)
    {
        string cause = _fields.Contains(mapping.Field)
            ? "no table with that field has such a header"
            : $"there is no such field; the fields are {string.Join(", ", _fields)}";
        return $"--column {mapping.Field}={UserText.Quoted(mapping.Header)}: {cause}";
    }
}
