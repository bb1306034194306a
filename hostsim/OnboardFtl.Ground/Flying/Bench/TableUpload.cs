using System.Runtime.InteropServices;
using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Ground.Flying;

/// <summary>
/// An image's table and settings in the form that a board takes them: one copy of each record, with no plan.
/// </summary>
internal sealed class TableUpload
{
    private const int ChunkBytes = LoadCommands.ChunkBytes;

    private readonly byte[] _bytes;

    /// <param name="rows">The capacity to give the table. It must hold the rows that are in use.</param>
    /// <param name="board">The board's present shape.</param>
    /// <param name="hasCounters">False for format 2, which an earlier firmware or a small storage needs.</param>
    public TableUpload(BoardImage image, int rows, ModuleConfig board, bool hasCounters = true)
    {
        HasCounters = hasCounters;
        Shape = image.ReadConfig();
        Shape.Rows = rows;
        Reshapes = rows != board.Learner.Rows || !Shape.HasGridOf(board.Learner);
        var blank = new BoardImage(new ModuleConfig { Learner = Shape, PlanCapacity = board.PlanCapacity }, []);
        ImageLayout layout = blank.Module.Store.Layout;
        layout.Choose(hasCounters ? ImageHeader.Version : ImageHeader.SecondVersion, rows, addedRowBits: 0);
        RecordBank[] banks = [.. layout.Banks.Where(bank => (bank.Bit & layout.Sections) != 0)];
        foreach (RecordBank bank in banks.Where(bank => (bank.Bit & Sections.Table) != 0))
        {
            CopyUsed(image.Module.Store.Layout.Banks[(int)bank.Section], bank);
        }

        long[] words = [.. banks.SelectMany(bank => bank.Pages).SelectMany(page => page)];
        _bytes = MemoryMarshal.AsBytes<long>(words).ToArray();
        Digest = (int)_bytes.Chunk(ChunkBytes).Aggregate(0L, (hash, chunk) => Upload.Hash(hash, chunk, chunk.Length));
    }

    public LearnerConfig Shape { get; }

    public bool Reshapes { get; }

    public bool HasCounters { get; }

    public int Digest { get; }

    public int Length => _bytes.Length;

    public Packet Begin() => Packets.Command(HasCounters ? BeginFullLoad.Id : BeginLoad.Id)
        .With(BeginLoad.Rows, Shape.Rows)
        .With(BeginLoad.AosCount, Shape.AosOffsets.Length)
        .With(BeginLoad.LosCount, Shape.LosOffsets.Length)
        .With(BeginLoad.CounterBits, Shape.CounterBits)
        .With(BeginLoad.Reshapes, Reshapes ? 1 : 0)
        .With(BeginLoad.Digest, Digest);

    public IEnumerable<Packet> ChunksFrom(int offset)
    {
        for (; offset < Length; offset += ChunkBytes)
        {
            Packet command = Packets.Command(LoadChunk.Id).With(LoadChunk.Offset, offset);
            int count = Math.Min(ChunkBytes, Length - offset);
            Array.Copy(_bytes, offset, command.Bytes, Field.StartOf(LoadChunk.Bytes), count);
            yield return command;
        }
    }

    public Packet Finish() => Packets.Command(FinishLoad.Id).With(FinishLoad.Digest, Digest);

    /// <summary>Closes the gaps, so that a smaller table can take them.</summary>
    private static void CopyUsed(RecordBank from, RecordBank to)
    {
        int used = 0;
        for (int slot = 0; slot < from.Count; slot++)
        {
            if (from.Open(slot) && from.Words[0] != 0)
            {
                to.OpenBlank(used++);
                from.Words.CopyTo(to.Words, 0);
                to.Commit();
            }
        }
    }
}
