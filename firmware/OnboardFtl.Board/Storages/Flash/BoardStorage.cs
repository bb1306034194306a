using OnboardFtl.Flight;

namespace OnboardFtl.Board;

/// <summary>The storage of an image that is built for the chip's own flash.</summary>
internal static class BoardStorage
{
    public const string Name = "flash";

    public static IStorage Open() => FlashFiles.In(@"I:\");
}
