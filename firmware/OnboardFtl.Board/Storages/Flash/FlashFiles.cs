using System;
using System.IO;
using OnboardFtl.Flight;

namespace OnboardFtl.Board;

/// <summary>Opens a file by its name. It is made if there is none, but never emptied.</summary>
internal delegate Stream FileOpener(string name, bool isWrite);

/// <summary>Small files on a littlefs drive, as one memory. What has never been written reads as zeros.</summary>
/// <remarks>
/// littlefs commits a file when it is closed, wholly or not at all, so each write opens and closes its file. Nothing
/// is cached: a write is stored when it returns, and a read shows what the drive holds. One read error as a file is
/// opened makes nanoCLR take it for missing and empty it, which the module can mend only while RAM still holds it.
/// </remarks>
internal sealed class FlashFiles(FileOpener open) : IStorage
{
    /// <summary>One erase block. A write copies the rest of its file, so a longer one would cost more each time.</summary>
    public const int FileBytes = 4096;

    /// <summary>Room for the default image, its history and an upload. littlefs needs some of a 256 KB drive's 64 blocks.</summary>
    public const int FileCount = 44;

    public int Size => FileCount * FileBytes;

    /// <param name="folder">It must exist, and end in a separator.</param>
    /// <remarks>Even a read makes its file: <c>File.Exists</c> answers false to any fault, which would then read as blank memory.</remarks>
    public static FlashFiles In(string folder) => new((name, isWrite) =>
        new FileStream(folder + name, FileMode.OpenOrCreate, isWrite ? FileAccess.ReadWrite : FileAccess.Read));

    public bool Read(int address, byte[] buffer, int count) => Transfer(address, buffer, count, isWrite: false);

    public bool Write(int address, byte[] buffer, int count) => Transfer(address, buffer, count, isWrite: true);

    /// <summary>
    /// Closing is what commits. nanoFramework's Dispose would swallow its failure, and its Close leaves the stream to
    /// be finalized, which keeps it on a small heap for one more collection.
    /// </summary>
    private static void Close(Stream file)
    {
        file.Close();
#pragma warning disable CA1816
        GC.SuppressFinalize(file);
#pragma warning restore CA1816
    }

    private bool Transfer(int address, byte[] buffer, int count, bool isWrite)
    {
        if (address < 0 || count > Size - address)
        {
            return false;
        }

        try
        {
            for (int done = 0; done < count;)
            {
                int inFile = (address + done) % FileBytes;
                int piece = count - done < FileBytes - inFile ? count - done : FileBytes - inFile;
                string name = "ftl" + ((address + done) / FileBytes) + ".bin";
                if (isWrite)
                {
                    WritePiece(name, inFile, buffer, done, piece);
                }
                else
                {
                    ReadPiece(name, inFile, buffer, done, piece);
                }

                done += piece;
            }

            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }

    private void WritePiece(string name, int position, byte[] buffer, int start, int count)
    {
        using Stream file = open(name, isWrite: true);
        file.Seek(position, SeekOrigin.Begin);
        file.Write(buffer, start, count);
        Close(file);
    }

    private void ReadPiece(string name, int position, byte[] buffer, int start, int count)
    {
        Array.Clear(buffer, start, count);
        using Stream file = open(name, isWrite: false);
        file.Seek(position, SeekOrigin.Begin);
        for (int done = 0, read = 1; done < count && read > 0; done += read)
        {
            read = file.Read(buffer, start + done, count - done);
        }

        Close(file);
    }
}
