namespace OnboardFtl.Cli.Options;

internal enum Format
{
    Table,
    Json,
}
