namespace OnboardFtl.Flight;

/// <summary>The byte stream to and from the ground. No member may throw.</summary>
public interface ILink
{
    /// <summary>Fills a buffer with as many bytes as have arrived and fit, without waiting, and returns their number.</summary>
    int Read(byte[] buffer);

    /// <summary>Sends the first bytes of a buffer. What cannot be sent is dropped.</summary>
    void Write(byte[] buffer, int count);
}

/// <summary>The two signal lines. No member may throw.</summary>
public interface ILines
{
    /// <summary>Whether the receiver is locked on the station just now.</summary>
    bool ReadLock();

    /// <summary>Raises or drops the dump line. Called on every tick.</summary>
    void WriteDump(bool raised);
}

/// <summary>Byte-addressed non-volatile memory. No member may throw; a transfer that fails returns false.</summary>
public interface IStorage
{
    /// <summary>The capacity in bytes.</summary>
    int Size { get; }

    /// <summary>Reads into the start of a buffer.</summary>
    bool Read(int address, byte[] buffer, int count);

    /// <summary>Writes the first bytes of a buffer. If the power fails on the way, no other bytes may change.</summary>
    bool Write(int address, byte[] buffer, int count);
}
