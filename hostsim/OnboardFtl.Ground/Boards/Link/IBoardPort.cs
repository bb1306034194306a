namespace OnboardFtl.Ground.Boards;

/// <summary>The ground's end of the link to a board, real or virtual.</summary>
internal interface IBoardPort
{
    /// <summary>What messages call it.</summary>
    string Name { get; }

    /// <summary>The clock by which waits are measured. A virtual board's runs only while someone waits.</summary>
    long NowMs { get; }

    void Write(byte[] frame);

    /// <summary>Returns as soon as any bytes have come, or with none after the wait.</summary>
    int Read(byte[] buffer, int waitMs);
}
